"""Reads from stored results what a schedule shows beyond a calculation's own columns."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from pydantic import TypeAdapter

from analysis.columns.cautions import NOT_A_CODE_DESIGN
from analysis.columns.result import GOVERNS
from analysis.columns.takeoff import prepared_area
from analysis.section.outline import Outline
from frpweb.buildings.models import Extract
from frpweb.calculations.adoption import workable_options
from frpweb.calculations.models import Adoption, Calculation

_AT_ONCE = 100  # whole results in memory
_OUTLINE: TypeAdapter[Outline] = TypeAdapter(Outline)


@dataclass(frozen=True)
class Findings:
    """Of the adopted wrap, or else of the cheapest. Areas are in m²."""

    target_dc: float = 1.0
    governs: str = ""
    bare_shear_dc: float | None = None
    shear_dc: float | None = None
    not_checked: list[str] = field(default_factory=list)
    reason: str = ""
    warnings: list[str] = field(default_factory=list)
    adoption_note: str = ""
    sheet_area: float | None = None
    price: float | None = None
    prepared_area: float | None = None
    preparation: float = 0.0


def findings_of(calculations: QuerySet[Calculation], last_adoptions: Mapping[int, int | None]) -> dict[int, Findings]:
    """For the finished calculations whose ids are the keys of `last_adoptions`; all are among `calculations`."""
    stored = Extract.objects.filter(calculation__in=calculations).values_list("pk", "last_adoption", "findings")
    found = {pk: findings for pk, adoption, findings in stored if last_adoptions.get(pk, 0) == adoption}
    missing = [pk for pk in last_adoptions if pk not in found]
    for start in range(0, len(missing), _AT_ONCE):
        part = {pk: last_adoptions[pk] for pk in missing[start : start + _AT_ONCE]}
        adoptions = Adoption.objects.in_bulk(filter(None, part.values()))
        made = [_extract(each, adoptions.get(part[each.pk])) for each in Calculation.objects.filter(pk__in=part)]
        renewed = ["last_adoption", "findings"]
        Extract.objects.bulk_create(made, update_conflicts=True, unique_fields=["calculation"], update_fields=renewed)
        found |= {extract.pk: extract.findings for extract in made}
    return {pk: Findings(**findings) for pk, findings in found.items()}


def read_ahead(calculations: QuerySet[Calculation]) -> None:
    """Extract some new results while the rest are running, so that the finished schedule need not wait for them all."""
    extracted = Extract.objects.filter(calculation=OuterRef("pk"))
    new = calculations.filter(~Exists(extracted), state=Calculation.State.DONE).values_list("pk", flat=True)
    if ids := list(new[: 2 * _AT_ONCE]):
        findings_of(calculations.filter(pk__in=ids), dict.fromkeys(ids))


def option_costs(calculations: QuerySet[Calculation]) -> dict[int, dict[str, float]]:
    """By id, each working sheet's cost. `findings_of` must have seen the calculations."""
    stored = Extract.objects.filter(calculation__in=calculations).values_list("pk", "costs")
    return {pk: dict(costs) for pk, costs in stored}


def _extract(calculation: Calculation, adoption: Adoption | None) -> Extract:
    job, result, options = calculation.job, calculation.result or {}, workable_options(calculation)
    check = adoption.result if adoption else result.get("check", result)
    checks = {each["key"]: each for each in check["checks"]}
    wrap, column = check["wrap"] or {}, job["column"]
    option = next((option for option in options if option["product"] == wrap.get("product")), {})
    sheets = job.get("products") or [job.get("product", {})]
    shear_dc = checks["shear"]["demand"]
    findings = Findings(
        target_dc=job["target_dc"],
        governs=GOVERNS.get(option.get("governs", "")) or _governing_check(checks),
        bare_shear_dc=result["bare"]["shear_dc"] if "bare" in result else None if wrap else shear_dc,
        shear_dc=shear_dc,
        not_checked=[each["title"].lower() for each in checks.values() if each["status"] == "not-checked"],
        reason=result["reason"] or "",
        warnings=[text for text in (check if adoption else result)["warnings"] if text != NOT_A_CODE_DESIGN],
        adoption_note=adoption.note if adoption else "",
        sheet_area=wrap.get("sheet_area"),
        price=next((sheet.get("price") for sheet in sheets if sheet.get("name") == wrap.get("product")), None),
        prepared_area=prepared_area(_OUTLINE.validate_python(column["section"]), column["height"])
        if wrap.get("sheet_area")
        else None,
        preparation=job["costing"]["preparation"],
    )
    return Extract(
        calculation_id=calculation.pk,
        last_adoption=adoption.pk if adoption else None,
        findings=asdict(findings),
        costs=[[option["product"], option["cost"]] for option in options],
    )


def _governing_check(checks: Mapping[str, Any]) -> str:
    """Where no ply count was searched for: the checks that fail, or else the larger of the two D/Cs."""
    failed = [check for check in checks.values() if check["status"] == "failed"]
    governing = failed or [max(checks["strength"], checks["shear"], key=lambda check: check["demand"] or 0)]
    return ", ".join(check["title"].lower() for check in governing)
