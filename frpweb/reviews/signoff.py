"""Who approved whose calculation and when, for a report's title block."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from frpweb.calculations.models import Calculation
from frpweb.reviews.models import Review


class Signoff(NamedTuple):
    checker: str
    at: datetime
    originator: str
    project: str


def signoffs(calculations: Iterable[Calculation]) -> dict[int, Signoff]:
    """Those that are approved, by id, in one query."""
    approved = Review.objects.filter(calculation__in=[each.pk for each in calculations], state=Review.State.APPROVED)
    rows = approved.values_list("calculation", "decided_by_name", "decided_at", "author_name", "project_title")
    return {pk: Signoff(checker, at, author, project) for pk, checker, at, author, project in rows if at}


def signoff_of(calculation: Calculation) -> Signoff | None:
    return signoffs([calculation]).get(calculation.pk)
