"""No test here may touch the database: the command has to work before one is set up."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

import analysis
from tests.reports import jobs
from tests.reports.reading import sheets


def report(tmp_path, content, *options):
    (tmp_path / "job.json").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    call_command("report", str(tmp_path / "job.json"), str(tmp_path / "out.pdf"), *options, stdout=io.StringIO())
    return sheets((tmp_path / "out.pdf").read_bytes())


def test_the_package_has_every_part(tmp_path):
    pages = report(tmp_path, jobs.PAPER, "--currency", "IRR")
    assert "7 plies of Kor-CFW600, D/C 0.98, 24,640,000 IRR" in pages[0]
    assert all("DRAFT" in page and analysis.digest(analysis.parse_job(jobs.PAPER)) in page for page in pages)
    parts = ["Inputs", "Worked steps", "Limits on", "D/C for each load", "Charts", "Cost of each", "Wrap specification"]
    text = " ".join(pages[1:])
    assert [part for part in [*parts, "ACI 440.2R-17, 12.1", "Fire resistance"] if part not in " ".join(pages)] == []
    assert [text.index(part) for part in parts] == sorted(text.index(part) for part in parts)


def test_a_research_report_in_us_units_from_a_utf16_file(tmp_path):
    pages = report(tmp_path, json.dumps([jobs.PLAIN_IN_TENSION]).encode("utf-16"), "--units", "us")
    assert all("not a code design" in page for page in pages)
    assert "15.75 in" in pages[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"{", "not valid JSON"),
        ([jobs.PAPER, jobs.PAPER], "holds 2"),
        (jobs.PAPER | {"column": jobs.COLUMN | {"concrete": {"fc": 4000}}}, "column.concrete.fc"),
    ],
)
def test_a_bad_file_is_refused_with_its_fault(tmp_path, content, message):
    with pytest.raises(CommandError, match=message) as refused:
        report(tmp_path, content)
    assert refused.value.returncode == 2
    assert not (tmp_path / "out.pdf").exists()
