"""Projects, columns, loads and calculations."""

import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.db import connection
from django.test.utils import CaptureQueriesContext

from frpweb.catalog.models import Product
from frpweb.catalog.starter import load_starter_catalog
from frpweb.projects.models import Member
from frpweb.reviews import services
from tests.api.caller import Caller
from tests.reviews import work
from tests.support.jobs import column_job

COLUMN = column_job()["column"]
LOADS = [{"name": "U1", "p": 3450, "mx": 161}]


@pytest.mark.slow
def test_the_example_script(api, live_server, workers, tmp_path):
    load_starter_catalog()
    script = [sys.executable, settings.BASE_DIR / "scripts/api_example.py", live_server.url, tmp_path / "report.pdf"]
    environment = os.environ | {"FRPWEB_TOKEN": api.secret, "no_proxy": "*"}
    ran = subprocess.run(script, env=environment, capture_output=True, text=True, timeout=180)
    assert f"7 plies of Kor-CFW600, D/C 0.979, {work.PAPER_COST:,} IRR" in ran.stdout, ran.stderr
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_a_project_is_made_and_changed_by_the_pages_rules(api, teammate):
    price_list = load_starter_catalog()
    made = api("POST", "projects", {"name": "Depot", "is_open": False, "team": ["Teammate", "engineer"]}, 201)
    assert (made["price_list_id"], made["team"], made["owner"]) == (price_list.pk, ["teammate"], "engineer")
    path = f"projects/{made['id']}"
    assert api("PATCH", path, {"units": "us"}) == made | {"units": "us"}
    assert list(api.problems("PATCH", path, {"name": "x" * 121, "price_list_id": 99})) == ["name", "price_list_id"]
    assert api.problems("PATCH", path, {"team": ["nobody"]}) == {"team[0]": "is not a username"}
    assert api.problems("PATCH", path, {"colour": "red"}) == {"colour": "is not a known key"}


def test_roles_count_as_on_the_pages(column, project, outsider, reviewer):
    project.is_open = True
    project.save()
    as_reviewer = Caller(reviewer)
    assert as_reviewer("GET", f"columns/{column.pk}")["name"] == "C1"
    as_reviewer("POST", "projects", {"name": "Mine"}, 403)
    as_reviewer("POST", f"columns/{column.pk}/calculations", status=403)
    as_reviewer("DELETE", f"columns/{column.pk}", status=403)
    Caller(outsider)("PATCH", f"projects/{project.pk}", {"is_open": False}, 403)


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"column": COLUMN | {"concrete": {"fc": 4000}}}, "column.concrete.fc", "between 7 and 150 MPa"),
        ({"column": COLUMN | {"section": {"shape": "circle", "diameter": 0.6}}}, "column.section.diameter", "metres"),
        ({"column": COLUMN | {"bars": [{"x": 500, "y": 0, "area": 314}]}}, "column.bars[0].x", "between"),
        ({"loads": [{"name": "U1", "p": "3450"}]}, "loads[0].p", "must be a number"),
        ({"loads": [{"name": "U1", "p": -3450}]}, "loads", "tension"),
        ({"loads": [{"name": "L", "p": 500, "kind": "live"}]}, "loads", "no dead load"),
        ({"target_dc": 95}, "target_dc", "per cent"),
        ({"max_plies": 0}, "max_plies", "between 1 and"),
        ({"task": "check", "plies": 3}, "plies", "sheet_id"),
        ({"sheet_id": 999}, "sheet_id", "not the id"),
        ({"basis": {"name": "research", "model": "moodi-2018"}}, "basis.model", "circles"),
    ],
)
def test_a_bad_column_is_refused_by_field(change, field, words, api, project):
    body = {"name": "C1", "column": COLUMN, "loads": LOADS} | change
    assert words in api.problems("POST", f"projects/{project.pk}/columns", body)[field]
    assert not Member.objects.exists()


def test_a_request_that_cannot_be_read_is_refused_in_json(api, settings):
    assert api("PUT", "me", status=405)["detail"] == "This address takes only GET."
    assert "line 1" in api("POST", "projects", "{", 400)["detail"]
    assert api.problems("POST", "projects", '{"name": "a", "name": "b"}', 400) == {"name": "is given twice"}
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    api("POST", "projects", {"name": "x" * 200}, 413)


def test_a_column_from_the_api_opens_on_its_page(api, project, engineer_client):
    loads = [{"name": "D", "kind": "dead", "p": 1500}, {"name": "L", "kind": "live", "p": 900}]
    made = api("POST", f"projects/{project.pk}/columns", {"name": "C1", "column": COLUMN, "loads": loads}, 201)
    assert [load["kind"] for load in api("GET", f"columns/{made['id']}/loads")["loads"]] == ["dead", "live"]
    shown = engineer_client.get(f"/columns/{made['id']}/").context["form"].initial
    assert (shown["fc"], len(shown["bars"]), shown["loads"][0]["p"]) == (28, 12, 1500)
    api("POST", f"projects/{project.pk}/columns", {"name": "C1", "column": COLUMN}, 409)


def test_a_change_keeps_other_keys_and_respects_the_version(api, column):
    path, sheet = f"columns/{column.pk}", Product.objects.get(name="Kor-CFW600")
    changed = api("PATCH", path, {"task": "check", "sheet_id": sheet.pk, "plies": 7, "version": 1})
    assert (changed["version"], changed["column"], changed["plies"]) == (2, column.inputs["column"], 7)
    assert "changed C1" in api("PUT", f"{path}/loads", {"loads": [], "version": 1}, 409)["detail"]
    api("DELETE", path, status=204)
    api("GET", path, status=404)


def test_an_imported_column_takes_loads_before_it_has_a_section(api, project):
    partial = Member.objects.create(project=project, name="C9")
    api("PUT", f"columns/{partial.pk}/loads", {"loads": LOADS})
    assert "section" in api("GET", f"columns/{partial.pk}")["missing"]
    assert "Still to be entered" in api("POST", f"columns/{partial.pk}/calculations", status=409)["detail"]


def test_run_poll_fetch_and_see_the_approval(api, column, project, engineer, reviewer, run_queued):
    queued = api("POST", f"columns/{column.pk}/calculations", status=202)
    path = f"calculations/{queued['id']}"
    assert api("POST", f"columns/{column.pk}/calculations", status=202)["id"] == queued["id"]
    for part in ("result", "pdf"):
        assert "queued" in api("GET", f"{path}/{part}", status=409)["detail"]
    run_queued()
    calculation = column.calculations.get()
    assert (api("GET", f"{path}/job"), api("GET", f"{path}/result")) == (calculation.job, calculation.result)
    services.approve(services.submit([calculation], engineer, asked=reviewer).reviews.all(), reviewer)
    api("PUT", f"columns/{column.pk}/loads", {"loads": [{"name": "U1", "p": 3000}]})
    polled = api("GET", path)
    assert polled["outcome"]["cost"] == pytest.approx(work.PAPER_COST)
    assert (polled["checker"], polled["out_of_date"]) == ("reviewer", ["inputs or loads"])


def test_a_job_is_judged_limited_and_cancelled(api, project, settings):
    path = f"projects/{project.pk}/calculations"
    assert list(api.problems("POST", path, {"title": "Bad", "job": column_job(max_plies=99)})) == ["job.max_plies"]
    settings.MAX_QUEUED_PER_PERSON = 1
    queued = api("POST", path, {"title": "First", "job": column_job()}, 202)
    assert "waiting" in api("POST", path, {"title": "Second", "job": column_job()}, 429)["detail"]
    assert api("POST", f"calculations/{queued['id']}/cancel")["state"] == "cancelled"


def test_pages_follow_one_another_in_constant_queries(api, project, engineer):
    ids = [work.design(project, engineer, f"C{index}").pk for index in range(5)]
    seen, path = [], f"calculations?limit=2&project_id={project.pk}"
    while path:
        page = api("GET", path)
        seen += [item["id"] for item in page["items"]]
        path = page["next"] and page["next"].partition("/api/v1/")[2]
    assert (seen, page["count"]) == (ids[::-1], 5)
    assert list(api.problems("GET", "calculations?limit=201")) == ["limit"]

    def queries(limit):
        with CaptureQueriesContext(connection) as made:
            api("GET", f"calculations?limit={limit}")
            api("GET", f"projects/{project.pk}/columns?limit={limit}")
        return len(made)

    assert queries(1) == queries(5)


def test_cancelling_a_rerun_leaves_the_column_its_result(api, project, engineer):
    first = work.design(project, engineer, "C1")
    api("PUT", f"columns/{first.member_id}/loads", {"loads": [{"name": "U1", "p": 3333, "mx": 111}]})
    rerun = api("POST", f"columns/{first.member_id}/calculations", None, 202)
    assert not api("GET", f"calculations/{first.pk}")["is_latest"]
    api("POST", f"calculations/{rerun['id']}/cancel")
    assert api("GET", f"calculations/{first.pk}")["is_latest"]
