"""The calculations of an uploaded series: its comparison with the models, and its fits."""

from typing import Any

from django.db import transaction

from frpweb.accounts.models import User
from frpweb.calculations.models import Calculation
from frpweb.calculations.submit import submit_job
from frpweb.lab.models import UploadedSeries


def compare(series: UploadedSeries, user: User) -> Calculation:
    job = {"task": "validate", "published": False, "supplied": [series.as_job_series()]}
    return _submit(series, job, user, f"{series.name} against the models")


def fit(series: UploadedSeries, job: dict[str, Any], user: User) -> Calculation:
    return _submit(series, job, user, f"Fit to {series.name}")


def latest_comparison(series: UploadedSeries) -> Calculation | None:
    return series.calculations.filter(task="validate").defer("job").first()


@transaction.atomic
def _submit(series: UploadedSeries, job: dict[str, Any], user: User, title: str) -> Calculation:
    calculation = submit_job(job, user, title=title)
    series.calculations.add(calculation)
    return calculation
