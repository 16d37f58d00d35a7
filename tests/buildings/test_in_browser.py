"""A building in Chromium, from the analysis model's workbook to the exported take-off."""

import math
from pathlib import Path

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from frpweb.calculations.models import Calculation
from frpweb.catalog.models import Product
from tests.buildings.support import sheet_rows, url
from tests.imports.etabs import CLEAR_HEIGHT, etabs_workbook
from tests.imports.test_browser import press
from tests.reports.reading import sheets
from tests.support.browser import TABLET, check_page, follow


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    return Path(download.value.path()).read_bytes()


def test_from_upload_to_the_exported_take_off(page, project, workers):
    Product.objects.update(roll_width=500, roll_length=50)
    page.goto(url("schedule", project))
    follow(page, "Import forces")
    page.get_by_label("File").set_input_files({"name": "tower.xlsx", "mimeType": "", "buffer": etabs_workbook(24)})
    press(page, "Preview")
    page.get_by_label("Corner radius").fill("25")
    press(page, "Import")
    expect(page.get_by_text("24 columns added.")).to_be_visible()
    check_page(page)

    press(page, "Design all")
    expect(page.get_by_text("of 24 columns wrapped")).to_be_visible(timeout=120_000)
    expect(page.get_by_role("progressbar")).to_have_count(0, timeout=120_000)
    expect(page.locator('.chart[data-chart="drawn"]')).to_be_visible()
    check_page(page)
    follow(page, "Sheet plan")
    check_page(page)
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Adopt the plan with 1 sheet")
    expect(page.get_by_text("Adopted the plan with 1 sheet")).to_be_visible()
    check_page(page)

    wrapped = Calculation.objects.filter(verdict="wrap")
    # The workbook's odd columns are 450 mm square, and its even ones 500 mm.
    area = sum(each.plies * (1.8 if each.title[-1] in "13" else 2.0) * CLEAR_HEIGHT for each in wrapped)
    line, total = sheet_rows(downloaded(page, "Export xlsx"), "Take-off", "Sheet")
    assert (line["Columns"], line["Whole rolls"]) == (len(wrapped), math.ceil(area / 25))
    assert line["Sheet area (m²)"] == pytest.approx(area)
    assert total["Total (IRR)"] == pytest.approx(area * line["Price (IRR/m²)"])
    cost = f"{total['Total (IRR)']:,.0f} IRR"
    expect(page.get_by_text(cost)).to_be_visible()
    assert cost in sheets(downloaded(page, "Project PDF"))[0]


def test_a_filtered_set_is_submitted_from_a_tablet(page_for, engineer, project, designs):
    page = page_for(engineer, viewport=TABLET)
    page.goto(reverse("projects:detail", args=[project.pk]))
    follow(page, "Schedule and take-off")
    sheet = designs["C1"].product
    page.get_by_label("Sheet", exact=True).select_option(sheet)
    press(page, "Filter")
    expect(page.get_by_text("of 5 columns match")).to_be_visible()
    follow(page, "Cost")
    page.wait_for_url("**sort=cost*#columns")
    check_page(page)
    page.get_by_label("Tick all on this page").check()
    press(page, "Submit the ticked for review")
    expected = {name for name, each in designs.items() if each.product == sheet}
    expect(page.get_by_text(f"Submitted {len(expected)} for review.")).to_be_visible()
    assert {each.title for each in Calculation.objects.filter(review_state="submitted")} == expected
