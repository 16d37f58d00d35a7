"""A project's columns, each with its latest calculation and where it stands. Every page and file starts here."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from django.db.models import OuterRef, QuerySet, Subquery

from analysis.columns.takeoff import TakeOff, Usage, take_off
from frpweb.buildings.extracts import Findings, findings_of
from frpweb.calculations.models import Adoption, Calculation
from frpweb.calculations.staleness import stale_reasons
from frpweb.calculations.submit import COLUMN_TASKS
from frpweb.catalog.models import Product
from frpweb.projects.column_job import missing_inputs
from frpweb.projects.models import Column, Kind, Member, Project
from frpweb.units import format_dc, units_for


class Standing(Enum):
    """Its words and its badge's tone. Only the first two count in a total."""

    WRAPPED = "wrap works", "passed"
    BARE = "no wrap needed", "passed"
    CANNOT_WORK = "cannot work", "failed"
    FAILED = "failed its check", "failed"
    ERROR = "could not be calculated", "failed"
    NOT_DESIGNED = "not designed", "not-checked"
    WAITING = "in progress", "info"
    OUT_OF_DATE = "out of date", "warning"
    OTHER_CURRENCY = "in another currency", "warning"
    NO_COST = "has no cost", "warning"

    def __init__(self, words: str, tone: str) -> None:
        self.words, self.tone = words, tone

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")


_COUNTED = (Standing.WRAPPED, Standing.BARE)
_FAILING = {"cannot-work": Standing.CANNOT_WORK, "failed": Standing.FAILED}
_TO_DESIGN = (Standing.ERROR, Standing.NOT_DESIGNED, Standing.OUT_OF_DATE, Standing.OTHER_CURRENCY)


class Ratio(NamedTuple):
    """A D/C, which prints with as many places as show its side of the target."""

    value: float | None
    target: float

    def __str__(self) -> str:
        return format_dc(self.value, self.target)

    @property
    def is_over(self) -> bool:
        return self.value is not None and self.value > self.target


@dataclass(frozen=True)
class Entry:
    """A column without a result has an unsaved, empty `calculation`, so that its figures are simply None."""

    column: Member
    calculation: Calculation
    findings: Findings
    standing: Standing
    stale: Sequence[str]

    @property
    def is_counted(self) -> bool:
        return self.standing in _COUNTED

    @property
    def is_current(self) -> bool:
        """Whether it has a result that still answers the column."""
        return self.calculation.is_done and not self.stale

    @property
    def is_research(self) -> bool:
        return self.calculation.basis == "research"

    @property
    def needs_design(self) -> bool:
        return self.standing in _TO_DESIGN or bool(self.stale)

    @property
    def can_be_submitted(self) -> bool:
        return self.is_current and not self.calculation.is_locked

    @property
    def review_state(self) -> str:
        return self.calculation.review_state if self.calculation.is_done else ""

    @property
    def bare_dc(self) -> Ratio:
        return Ratio(self.calculation.bare_dc, self.findings.target_dc)

    @property
    def dc(self) -> Ratio:
        return Ratio(self.calculation.dc, self.findings.target_dc)

    @property
    def shear_dc(self) -> Ratio:
        return Ratio(self.findings.shear_dc, self.findings.target_dc)

    @property
    def url(self) -> str:
        return (self.calculation if self.calculation.pk else self.column).get_absolute_url()

    @property
    def usage(self) -> Usage:
        """Of a column that stands as wrapped."""
        found, calculation = self.findings, self.calculation
        assert found.sheet_area and found.price and found.prepared_area and calculation.cost is not None
        return Usage(
            calculation.product, found.sheet_area, found.price, found.prepared_area, found.preparation, calculation.cost
        )

    @property
    def why(self) -> str:
        """Why it is not counted, in stored units."""
        match self.standing:
            case Standing.NOT_DESIGNED if missing := missing_inputs(self.column.inputs):
                return f"It still needs its {', '.join(missing)}."
            case Standing.NOT_DESIGNED if self.calculation.pk:
                return "Its calculation was cancelled."
            case Standing.ERROR:
                return self.calculation.error
            case Standing.OUT_OF_DATE:
                return f"Changed since: {'; '.join(self.stale)}."
            case Standing.OTHER_CURRENCY:
                return f"It was costed in {self.calculation.currency or 'no named currency'}."
            case Standing.NO_COST:
                return "Its sheet has no price, or the column no wrapped height."
        return self.findings.reason if self.standing in _FAILING.values() else ""


def latest_calculations(project: Project) -> QuerySet[Calculation]:
    """Of the columns that the project still has."""
    of_columns = Calculation.objects.filter(member__kind=Kind.COLUMN, member__removed_at=None, task__in=COLUMN_TASKS)
    return of_columns.filter(project=project, is_latest=True)


class Schedule:
    """The same few queries for any number of columns, once each result has been read for the first time."""

    def __init__(self, project: Project) -> None:
        self.project, self.units = project, units_for(project.units)
        self.currency = project.price_list.currency if project.price_list else ""
        columns = Column.objects.filter(project=project).in_bulk()
        latest = latest_calculations(project)
        adoption = Adoption.objects.filter(calculation=OuterRef("pk")).order_by("-pk").values("pk")[:1]
        annotated = latest.defer("job", "result", "origin").annotate(last_adoption=Subquery(adoption))
        calculations = {each.member_id: each for each in annotated if each.member_id in columns}
        for pk, calculation in calculations.items():
            calculation.member = columns[pk]
        stale = stale_reasons(each for each in calculations.values() if each.is_done)
        findings = findings_of(latest, {each.pk: each.last_adoption for each in calculations.values() if each.is_done})
        self.entries: list[Entry] = []
        for pk, column in columns.items():
            own = calculations.get(pk) or Calculation(state=Calculation.State.CANCELLED)
            reasons = stale.get(own.pk, [])
            standing = self._standing(own, is_stale=bool(reasons))
            self.entries.append(Entry(column, own, findings.get(own.pk) or Findings(), standing, reasons))

    def _standing(self, calculation: Calculation, *, is_stale: bool) -> Standing:
        if calculation.is_unfinished:
            return Standing.WAITING
        if not calculation.is_done:
            return Standing.ERROR if calculation.state == Calculation.State.FAILED else Standing.NOT_DESIGNED
        if calculation.cost and calculation.currency != self.currency:
            return Standing.OTHER_CURRENCY
        if is_stale:
            return Standing.OUT_OF_DATE
        if calculation.verdict in _FAILING:
            return _FAILING[calculation.verdict]
        if not calculation.plies:
            return Standing.BARE
        return Standing.NO_COST if calculation.cost is None else Standing.WRAPPED

    @cached_property
    def groups(self) -> dict[Standing, list[Entry]]:
        """Those that have a column, in the order of `Standing`."""
        groups = {standing: [each for each in self.entries if each.standing is standing] for standing in Standing}
        return {standing: entries for standing, entries in groups.items() if entries}

    @property
    def wrapped(self) -> list[Entry]:
        return self.groups.get(Standing.WRAPPED, [])

    @property
    def left_out(self) -> dict[Standing, list[Entry]]:
        return {standing: entries for standing, entries in self.groups.items() if standing not in _COUNTED}

    @property
    def left_out_count(self) -> int:
        return sum(map(len, self.left_out.values()))

    @cached_property
    def take_off(self) -> TakeOff:
        rolls = {product.name: product.roll_area for product in Product.objects.all()}
        return take_off((entry.usage for entry in self.wrapped), rolls)

    @cached_property
    def checked_nowhere(self) -> list[str]:
        """The checks that no column's result made."""
        lists = [entry.findings.not_checked for entry in self.entries if entry.calculation.is_done]
        return [check for check in (lists[0] if lists else []) if all(check in each for each in lists)]

    def also_not_checked(self, entry: Entry) -> list[str]:
        return [check for check in entry.findings.not_checked if check not in self.checked_nowhere]

    @property
    def is_approved(self) -> bool:
        """Only when every column has an approved result that is up to date."""
        approved = Calculation.Review.APPROVED
        return bool(self.entries) and all(each.is_current and each.review_state == approved for each in self.entries)
