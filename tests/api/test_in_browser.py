import pytest
from playwright.sync_api import expect

from tests.support.browser import check_page


@pytest.mark.slow
def test_a_token_is_made_and_revoked_and_the_reference_needs_no_outside_host(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/account/tokens/")
    page.get_by_label("Name").fill("Spreadsheet")
    page.get_by_role("button", name="Make the token").click()
    headers = {"Authorization": f"Bearer {page.get_by_label('Your new token').input_value()}"}
    check_page(page)
    assert page.request.get("/api/v1/me", headers=headers).json()["username"] == "engineer"
    page.get_by_role("button", name="Revoke Spreadsheet").click()
    expect(page.get_by_text("It no longer works")).to_be_visible()
    assert page.request.get("/api/v1/me", headers=headers).status == 401

    page.get_by_role("link", name="API reference").click()
    page.get_by_text("Run job").click()
    expect(page.get_by_text("Runs a self-contained job")).to_be_visible()
    check_page(page)
