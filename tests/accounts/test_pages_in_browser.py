from django.urls import reverse

from tests.support.browser import TABLET, check_page


def test_account_pages_are_accessible_on_a_tablet(page_for, administrator, engineer):
    page = page_for(administrator, viewport=TABLET)
    for route in ("profile", "change_password", "people", "person_new"):
        page.goto(reverse(f"accounts:{route}"))
        check_page(page)
    for route in ("person_edit", "person_password"):
        page.goto(reverse(f"accounts:{route}", args=[engineer.pk]))
        check_page(page)
