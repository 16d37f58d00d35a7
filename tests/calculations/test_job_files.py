import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from frpweb.calculations.models import Calculation
from frpweb.calculations.staleness import changes_since, stale_reasons
from frpweb.calculations.submit import submit_member
from frpweb.projects.models import Member


@pytest.fixture
def job(column, engineer, engineer_client):
    return engineer_client.get(reverse("calculations:job", args=[submit_member(column, engineer).pk])).json()


@pytest.fixture
def upload(engineer_client, project):
    def send(content, **fields):
        file = SimpleUploadedFile("pier.json", content if isinstance(content, bytes) else json.dumps(content).encode())
        return engineer_client.post(reverse("calculations:import_job", args=[project.pk]), {"file": file, **fields})

    return send


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_downloaded_job_comes_back_as_an_equal_one_that_is_up_to_date(job, upload, encoding):
    upload(json.dumps(job).encode(encoding))
    imported, original = Calculation.objects.all()
    assert (imported.digest, imported.member.name, imported.currency) == (original.digest, "pier", "IRR")
    assert (changes_since(imported), stale_reasons([imported])) == ([], {})


def test_a_job_with_its_own_prices_runs_as_it_is_and_takes_no_currency_from_the_project(job, upload):
    job["products"][0]["price"] = 45
    upload(job)
    imported = Calculation.objects.first()
    assert (imported.job, imported.currency) == (job, "")
    assert stale_reasons([imported]) == {imported.pk: ["sheets or prices"]}


def test_a_list_is_all_or_nothing_and_names_the_job_at_fault(job, upload):
    bad = job | {"column": job["column"] | {"concrete": {"fc": 4000}}}
    assert "job 2.column.concrete.fc" in upload([job, bad]).context["form"].errors["file"][0]
    assert Member.objects.count() == 1
    upload([job, job], name="P")
    assert [member.name for member in Member.objects.all()] == ["C1", "P", "P (2)"]


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b"\xff\xfe\x00", b'{"task": "design"}', b"[" * 100_000], ids=len)
def test_what_is_not_a_job_is_refused(upload, content):
    assert upload(content).context["form"].errors["file"]
    assert not Calculation.objects.exists()
