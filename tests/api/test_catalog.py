from frpweb.catalog.models import Change, PriceList
from frpweb.projects.models import Project
from tests.api.caller import Caller

SHEET = {
    "name": "Glass",
    "fibre": "glass",
    "values_of": "laminate",
    "thickness": 1.3,
    "modulus": 26000,
    "strength": 575,
}


def test_a_manager_adds_changes_and_retires_a_sheet(api, catalog_manager):
    manager = Caller(catalog_manager)
    api("POST", "sheets", SHEET, 403)
    assert "GPa" in manager.problems("POST", "sheets", SHEET | {"modulus": 26})["modulus"]
    path = f"sheets/{manager('POST', 'sheets', SHEET, 201)['id']}"
    assert "six times" in manager("PATCH", path, {"thickness": 0.2})["warning"]
    manager("PATCH", path, {"maker": "Late", "version": 1}, 409)
    manager("PATCH", path, {"is_retired": True})
    assert (api("GET", "sheets")["count"], api("GET", "sheets?show=retired&q=glass")["count"]) == (0, 1)
    assert list(Change.objects.values_list("by__username", "action")) == [
        ("manager", action) for action in ("retired", "changed", "added")
    ]


def test_a_manager_publishes_new_prices(api, project, catalog_manager):
    manager, sheet_id = Caller(catalog_manager), api("GET", "sheets?q=CFW600")["items"][0]["id"]
    body = {"name": "Spring", "date": "2026-04-01", "currency": "IRR", "replaces_id": project.price_list_id}
    free = body | {"prices": [{"sheet_id": sheet_id, "price": 0}]}
    assert "never free" in manager.problems("POST", "price-lists", free)["prices[0].price"]
    path = f"price-lists/{manager('POST', 'price-lists', body, 201)['id']}"
    api("GET", path, status=404)
    assert "no prices yet" in manager("POST", f"{path}/publish", {}, 422)["detail"]
    manager("PATCH", f"{path}/prices", {"prices": [{"sheet_id": sheet_id, "price": 2_500_000}]})
    manager("POST", f"{path}/publish", {"replace": True})
    assert api("GET", path)["prices"] == [{"sheet_id": sheet_id, "name": "Kor-CFW600", "price": 2_500_000}]
    assert Project.objects.get().price_list == PriceList.objects.get(name="Spring")
