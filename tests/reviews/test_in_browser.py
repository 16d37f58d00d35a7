"""From a design to the signed report, as an engineer at a desk and a reviewer with a tablet do it."""

import pytest
from playwright.sync_api import expect

from frpweb.calculations.models import Calculation
from frpweb.catalog.models import Product
from tests.reports.reading import sheets
from tests.reviews import work
from tests.support.browser import TABLET, check_page

pytestmark = pytest.mark.slow


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def on_tablet(page_for, user):
    page = page_for(user, viewport=TABLET, has_touch=True)
    page.on("dialog", lambda dialog: dialog.accept())
    return page


def report_pages(page):
    with page.expect_download() as download:
        press(page, "PDF report", "link")
    return sheets(download.value.path().read_bytes())


def run_and_submit(page, note):
    page.locator("button[name=run]").first.click()
    page.get_by_label("Comment").fill(note)
    press(page, "Submit for review")
    expect(page.locator("#review")).to_contain_text("Waiting for a reviewer")


def test_design_return_revision_approval_and_a_later_price_change(
    page, page_for, workers, project, engineer, reviewer, catalog_manager
):
    column = work.make_column(project, engineer, p=3000)
    page.goto(column.get_absolute_url())
    run_and_submit(page, "First go")
    expect(page.get_by_role("button", name="Approve", exact=True)).to_have_count(0)

    tablet = on_tablet(page_for, reviewer)
    tablet.goto("/review/")
    check_page(tablet)
    press(tablet, "C1, revision 1", "link")
    press(tablet, "Return")
    expect(tablet.locator("#review")).to_contain_text("Say what must change")
    tablet.get_by_label("Comment").fill("The model gives P = 3,450 kN")
    tablet.get_by_role("button", name="Return").tap()
    expect(tablet.locator("#review")).to_contain_text("Returned by reviewer")

    page.goto("/review/")
    page.locator(".alert").get_by_role("link", name="C1, revision 1").click()
    expect(page.locator("#review")).to_contain_text("The model gives P = 3,450 kN")
    assert all("DRAFT" in sheet for sheet in report_pages(page))
    press(page, "Edit the inputs", "link")
    page.get_by_label("P (kN), load case 1").first.fill("3450")
    run_and_submit(page, "P corrected")

    tablet.goto("/review/")
    press(tablet, "C1, revision 2", "link")
    expect(tablet.locator("section", has_text="Changes since revision 1")).to_contain_text("3,450 kN")
    tablet.get_by_role("button", name="Verify").tap()
    expect(tablet.locator("#verify")).to_contain_text("The square mesh agrees")
    expect(tablet.locator("#review")).to_contain_text("7 plies of Kor-CFW600")
    check_page(tablet)
    tablet.get_by_role("button", name="Approve").tap()
    expect(tablet.locator("#review")).to_contain_text("Approved by reviewer")

    page.reload()
    approved, signed = Calculation.objects.values().get(revision=2), report_pages(page)
    assert f"{work.PAPER_COST:,}" in signed[0]
    assert all("DRAFT" not in sheet and "reviewer" in sheet and "engineer" in sheet for sheet in signed)

    manager = page_for(catalog_manager)
    manager.goto(f"/catalog/prices/{project.price_list_id}/edit/")
    manager.locator(f"[name=price_{Product.objects.get(name='Kor-CFW600').pk}]").fill("2,500,000")
    press(manager, "Save")
    expect(manager.get_by_text("1 calculation is in private projects")).to_be_visible()

    page.reload()
    expect(page.locator("#out-of-date")).to_contain_text("2,500,000 IRR")
    expect(page.locator("#review")).to_contain_text("Approved by reviewer")
    assert Calculation.objects.values().get(revision=2) == approved
    assert report_pages(page) == signed


def test_a_set_is_submitted_and_approved_on_a_tablet(page, page_for, project, engineer, reviewer):
    for name in ("C1", "C2", "C3"):
        work.design(project, engineer, name)
    page.goto(f"/review/projects/{project.pk}/submit/")
    check_page(page)
    page.get_by_label("Name of the set").fill("Ground floor")
    page.get_by_label("C3, revision 1").uncheck()
    press(page, "Submit the ticked calculations")
    expect(page.get_by_text("Submitted 2 for review")).to_be_visible()

    tablet = on_tablet(page_for, reviewer)
    tablet.goto("/review/")
    press(tablet, "Ground floor", "link")
    check_page(tablet)
    tablet.get_by_label("Tick all on this page").tap()
    tablet.get_by_role("button", name="Approve ticked").tap()
    expect(tablet.get_by_text("Approved 2 calculations.")).to_be_visible()
    press(tablet, "Audit trail", "link")
    expect(tablet.get_by_role("cell", name="approved")).to_have_count(2)
    check_page(tablet)
