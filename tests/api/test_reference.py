import json
import re

from django.conf import settings


def test_the_description_is_whole_and_the_manual_lists_every_route(client):
    text = client.get("/api/v1/openapi.json").text
    description = json.loads(text)
    assert set(re.findall(r'#/components/schemas/([^"]+)"', text)) <= set(description["components"]["schemas"])
    manual = (settings.BASE_DIR / "docs/api.md").read_text(encoding="utf-8")
    for path, operations in description["paths"].items():
        assert f"`{re.sub('{.*?}', 'ID', path.removeprefix('/api/v1/'))}`" in manual
        assert all(operation["security"] and "4XX" in operation["responses"] for operation in operations.values())


def test_every_link_of_the_reference_page_has_its_target(client, db):
    page = client.get("/api/v1/docs").text
    assert (
        {"NewColumn", "Refusal"} <= set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))
    )
