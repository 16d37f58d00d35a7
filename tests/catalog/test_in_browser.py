"""The catalog manager's walk: a supplier's spreadsheet, new prices, and the designs that they touch."""

import pytest
from playwright.sync_api import expect

from tests.reviews import work
from tests.reviews.test_in_browser import press
from tests.support.browser import TABLET, check_page

SUPPLIER = (
    "Name;Maker;Fibre;Values of;Thickness (mm);Modulus (GPa);Strength (MPa);Price (per m²)\n"
    "Wrap C400;Supplier;carbon;dry fibre;0,222;240;4000;1700000\n"
)


@pytest.mark.slow
def test_new_sheets_and_prices_are_previewed_and_published(page_for, price_list, catalog_manager, engineer):
    work.design(work.make_project(engineer, name="Car park", is_open=True), engineer)
    page = page_for(catalog_manager)
    page.goto("/catalog/prices/")
    check_page(page)
    press(page, "Example prices", "link")
    press(page, "New prices", "link")
    page.get_by_label("Name").fill("Spring quotation")
    page.get_by_label("Change every price by").fill("10")
    press(page, "Make the draft")
    expect(page.get_by_label("Kor-CFW600")).to_have_value("2420000")
    check_page(page)
    press(page, "Save and preview")
    row = page.get_by_role("row", name="Car park")
    expect(row).to_contain_text("27,104,000 IRR")  # 24,640,000 × 1.1
    check_page(page)

    press(page, "Spring quotation", "link")
    check_page(page)
    press(page, "Import a spreadsheet", "link")
    page.locator("input[type=file]").set_input_files(
        {"name": "supplier.csv", "mimeType": "text/csv", "buffer": SUPPLIER.encode()}
    )
    page.get_by_role("button", name="Preview").click()
    press(page, "Import")
    press(page, "Preview and publish", "link")
    expect(page.get_by_role("row", name="Wrap C400")).to_contain_text("1,700,000 IRR")
    press(page, "Publish")
    expect(page.get_by_text("1 calculation in your projects is out of date")).to_be_visible()

    page.set_viewport_size(TABLET)
    page.goto("/catalog/")
    check_page(page)
    for name in ("Wrap C400", "Kor-CFW600"):
        page.get_by_label(f"Compare {name}").check()
    press(page, "Compare the ticked sheets")
    expect(page.get_by_role("row", name="Modulus")).to_contain_text("240,000 MPa")
    check_page(page)
    for link in ("Kor-CFW600", "Edit"):
        press(page, link, "link")
        page.wait_for_load_state()
        check_page(page)
