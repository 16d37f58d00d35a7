"""Adopting a plan, and the take-off on the page, in the workbook and in the PDF."""

from functools import partial
from io import BytesIO
from zipfile import ZipFile

import pytest

from analysis.columns.plan import Planner
from frpweb.buildings import planning
from frpweb.calculations.adoption import adopt, workable_options
from frpweb.calculations.models import Adoption, Calculation
from frpweb.catalog.models import PriceList, Product
from frpweb.reviews import services
from frpweb.reviews.models import Review
from tests.buildings.support import schedule_of, sheet_rows, url
from tests.reports.reading import sheets
from tests.reviews.work import design, fresh, make_column, revise


def plan_row(client, project, most, **query):
    return client.get(url("plan", project), query).context["rows"][most - 1]


def adopt_plan(client, project, most, **query):
    mark = plan_row(client, project, most, **query)["mark"]
    return client.post(url("adopt_plan", project), {"most": most, "mark": mark, **query}, follow=True)


def cost_with(calculation, sheet):
    return next((each["cost"] for each in workable_options(calculation) if each["product"] == sheet), float("inf"))


def pdf_pages(client, project):
    return sheets(client.get(url("pdf", project)).content)


def test_a_plan_is_adopted_everywhere_and_can_be_undone(project, designs, engineer_client):
    cheapest = schedule_of(project).take_off
    assert len(cheapest.lines) > 1
    totals = {each.name: sum(cost_with(c, each.name) for c in designs.values()) for each in Product.objects.all()}
    sheet = min(totals, key=totals.get)

    page = adopt_plan(engineer_client, project, 1)
    assert f"5 of 5 columns wrapped with 1 sheet, {totals[sheet]:,.0f} IRR" in page.text
    assert {fresh(each).product for each in designs.values()} == {sheet}
    changed = Calculation.objects.filter(is_adopted=True).first()
    assert "the cheapest for the whole project with 1 sheet" in engineer_client.get(changed.get_absolute_url()).text
    assert schedule_of(project).take_off.total.sheet_area == pytest.approx(
        sum(1.6 * fresh(each).plies for each in designs.values())
    )
    assert plan_row(engineer_client, project, 1)["changes"] == 0

    adopt_plan(engineer_client, project, len(cheapest.lines))
    assert schedule_of(project).take_off == cheapest
    assert not Calculation.objects.filter(is_adopted=True).exists()


def test_each_further_sheet_shows_its_saving(project, designs, engineer_client):
    one, two, *_ = sheet_rows(engineer_client.get(url("workbook", project)).content, "Sheet plans", "Most sheets")
    saving = one["Total (IRR)"] - two["Total (IRR)"]
    assert two["The further sheet saves (IRR)"] == saving > 0
    assert plan_row(engineer_client, project, 2)["cells"][3] == f"{saving:,.0f}"


def test_locked_revisions_keep_their_wraps_and_are_named(project, designs, engineer, engineer_client):
    first = designs["C1"]
    other = next(each for each in designs.values() if each.product != first.product)
    services.submit([first, other], engineer)
    assert plan_row(engineer_client, project, 1)["cells"][1] == "No choice of so few works on every column."
    total = plan_row(engineer_client, project, 2)["cells"][2]
    page = adopt_plan(engineer_client, project, 2)
    assert f"Wrap kept on 2 columns (submitted or approved): C1, {other.title}." in page.text
    assert f"with 2 sheets, {total} IRR" in page.text
    assert not Adoption.objects.filter(calculation__in=[first, other]).exists()


def test_an_engineers_own_adoption_stays_unless_it_is_given_up(project, designs, engineer, engineer_client):
    dearest = workable_options(designs["C2"])[-1]
    before = schedule_of(project).take_off.total.cost
    adopt(designs["C2"], dearest["product"], "In stock.", engineer)
    assert schedule_of(project).take_off.total.cost == before - designs["C2"].cost + dearest["cost"]
    assert "(adopted by an engineer): C2." in adopt_plan(engineer_client, project, 2).text
    assert fresh(designs["C2"]).product == dearest["product"]
    adopt_plan(engineer_client, project, 2, replace="on")
    assert fresh(designs["C2"]).product != dearest["product"]


def test_a_plan_that_has_moved_on_or_is_garbled_is_not_adopted(project, designs, engineer, engineer_client):
    mark = plan_row(engineer_client, project, 1)["mark"]
    revise(designs["C2"], engineer, 3100)
    for data in ({"most": 1, "mark": mark}, {"most": "x"}, {}):
        assert "Nothing was adopted" in engineer_client.post(url("adopt_plan", project), data, follow=True).text
    assert not Adoption.objects.exists()


def test_an_unproved_plan_is_not_shown(project, designs, engineer_client, monkeypatch):
    monkeypatch.setattr(planning, "Planner", partial(Planner, seconds=0))
    page = engineer_client.get(url("plan", project))
    assert "Only proved plans are shown" in page.text
    assert [row["changes"] for row in page.context["rows"]] == [0]


@pytest.mark.parametrize(("units", "unit", "scale"), [("si", "m²", 1), ("us", "ft²", 0.3048**-2)])
def test_page_workbook_and_pdf_agree_with_a_sum_by_hand(project, engineer, engineer_client, units, unit, scale):
    PriceList.objects.update(lap=200, waste=0.1, preparation=50_000)
    project.units = units
    project.save()
    project.products.set(Product.objects.filter(name="Kor-CFW600"))
    project.products.update(roll_width=500, roll_length=50)
    for name in ("=1+1", "-C2"):
        design(project, engineer, name)
    # Two columns, each with 7 plies round 1.6 m and a 0.2 m lap, 1 m high, and 10 % waste; rolls of 25 m².
    area = 2 * 7 * 1.8 * 1.1
    cost = area * 2_200_000 + 2 * 1.6 * 50_000

    workbook = engineer_client.get(url("workbook", project)).content
    line, total = sheet_rows(workbook, "Take-off", "Sheet")
    assert line[f"Sheet area ({unit})"] == pytest.approx(area * scale)
    assert line[f"Price (IRR/{unit})"] == pytest.approx(2_200_000 / scale)
    assert (line["Whole rolls"], line["Preparation (IRR)"], total["Total (IRR)"]) == (2, 160_000, pytest.approx(cost))
    *columns, total = sheet_rows(workbook, "Schedule", "Storey")
    assert [row["Column"] for row in columns] == ["=1+1", "-C2"]
    assert sum(row["Cost (IRR)"] for row in columns) == total["Cost (IRR)"] == pytest.approx(cost)
    assert b"<f>" not in ZipFile(BytesIO(workbook)).read("xl/worksheets/sheet2.xml")
    for text in (engineer_client.get(url("take_off", project)).text, pdf_pages(engineer_client, project)[0]):
        assert all(figure in text for figure in (f"{area * scale:.2f}", "160,000", f"{cost:,.0f}"))


def test_a_sheet_without_a_roll_size_says_so(project, engineer, engineer_client):
    design(project, engineer)
    assert "no roll size for Kor-CFW600" in engineer_client.get(url("take_off", project)).text
    line, total = sheet_rows(engineer_client.get(url("workbook", project)).content, "Take-off", "Sheet")
    assert (line["Whole rolls"], total["Whole rolls"]) == ("no roll size", "")


def test_the_pdf_is_a_draft_until_every_column_is_approved(project, engineer, reviewer, engineer_client):
    services.submit([design(project, engineer, "C1"), design(project, engineer, "C2", p=500)], engineer)
    first, second = Review.objects.all()
    services.approve([first], reviewer)
    assert all("Not yet approved" in page for page in pdf_pages(engineer_client, project))
    services.approve([second], reviewer)
    assert all("APPROVED" in page and str(reviewer) in page for page in pdf_pages(engineer_client, project))
    make_column(project, engineer, "C3")
    assert not schedule_of(project).is_approved
    design(project, engineer, "C4", basis={"name": "research", "model": "aci-440"})
    pages = pdf_pages(engineer_client, project)
    assert all("Not yet approved" in page and "not a code design" in page for page in pages)
    assert "Not designed, 1: C3." in pages[0]
    assert "↳ not a code design" in " ".join(pages)
