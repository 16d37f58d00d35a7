import pytest

from frpweb.calculations.adoption import adopt
from frpweb.calculations.models import Calculation
from frpweb.calculations.submit import submit_job
from frpweb.projects.samples import load_samples
from frpweb.reviews import verifying
from frpweb.reviews.agreement import Agreement
from frpweb.reviews.models import Event
from tests.reviews.work import fresh
from tests.slender.jobs import QUICK, job_data


def test_the_papers_column_agrees_on_the_mesh(calculation, reviewer, client_for):
    page = client_for(reviewer).post(f"/review/calculations/{calculation.pk}/verify/", headers={"HX-Request": "true"})
    dc = verifying.latest(calculation).findings["mesh"]["rows"][0]
    assert dc["layered"] == calculation.dc != dc["mesh"]
    assert dc["mesh"] == pytest.approx(0.979, abs=0.002)  # The reference D/C of 7 plies of Kor-CFW600.
    assert "The square mesh agrees" in page.text
    assert Event.objects.get().action == "verified"


def test_a_damaged_result_is_caught_by_both_methods(calculation, reviewer):
    calculation.result["check"]["dc"] = 0.9
    Calculation.objects.update(result=calculation.result)
    verification = verifying.verify(fresh(calculation), reviewer)
    assert verification.agrees is False
    assert [row[:2] for row in verification.findings["rerun"]["differences"]] == [("check.dc", "0.9")]
    assert not verification.findings["mesh"]["agrees"]


def test_a_damaged_job_is_caught(calculation, reviewer):
    calculation.job["loads"][0]["name"] = "U2"
    Calculation.objects.update(job=calculation.job)
    assert "no longer matches its digest" in verifying.summary(verifying.verify(fresh(calculation), reviewer).findings)
    Calculation.objects.update(job=calculation.job | {"loads": []})
    assert "could not be run again" in verifying.summary(verifying.verify(fresh(calculation), reviewer).findings)


def test_the_adopted_option_is_the_one_verified(calculation, engineer, reviewer):
    adopt(calculation, "Kor-CFW530", "In stock", engineer)
    verification = verifying.verify(fresh(calculation), reviewer)
    assert verification.agrees
    assert verification.findings["mesh"]["rows"][0]["layered"] == pytest.approx(fresh(calculation).dc)
    assert fresh(calculation).dc != pytest.approx(calculation.dc)


def test_a_long_job_goes_to_the_workers(calculation, reviewer, run_queued, monkeypatch, client_for):
    monkeypatch.setattr(verifying, "PAGE_SECONDS", -1)
    waiting = verifying.verify(calculation, reviewer)
    assert (waiting.findings, waiting.rerun.state) == (None, "queued")
    assert verifying.verify(calculation, reviewer) == waiting
    assert "a worker is running it again" in client_for(reviewer).get(f"/review/calculations/{calculation.pk}/").text
    run_queued()
    assert verifying.latest(calculation).agrees
    assert verifying.latest(calculation).agrees
    assert Event.objects.count() == 1


def test_every_sample_has_a_reviewers_page_and_verifies(engineer, reviewer, run_queued, client_for):
    project, _ = load_samples()
    project.calculations.filter(task="slender-column").delete()
    submit_job(job_data(schemes=["full"], method=QUICK), engineer, title="A quicker slender column", project=project)
    run_queued()
    for calculation in list(project.calculations.all()):
        verifying.verify(calculation, reviewer)
        run_queued()
        assert verifying.latest(calculation).agrees, verifying.latest(calculation).findings
        assert "values agree" in client_for(reviewer).get(f"/review/calculations/{calculation.pk}/").text


def test_agreement_ignores_rounding_and_new_keys_only():
    agreement = Agreement()
    agreement.add({"a": 1.0, "b": [1, 2], "c": None, "d": "x"}, {"a": 1 + 1e-9, "b": [1], "c": 0, "d": "x", "new": 1})
    assert (agreement.compared, agreement.differences) == (4, [("b", "2 entries", "1 entries"), ("c", "none", "0")])
