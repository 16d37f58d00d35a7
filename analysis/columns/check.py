"""The `check` task: a column, bare or with a given wrap, under its loads."""

import numpy as np

from analysis.codes import aci440
from analysis.codes.slenderness import LARGEST_MAGNIFIER
from analysis.columns import cautions
from analysis.columns.assessment import Assessment, without_buckled
from analysis.columns.capacity import AciCapacity, Credit, Rating
from analysis.columns.checks import all_checks, credit_limits
from analysis.columns.cost import wrap_areas, wrap_cost
from analysis.columns.demands import Demands
from analysis.columns.explanation import explain
from analysis.columns.job import CheckJob
from analysis.columns.obstacles import advice_for, obstacles, unsuited_because
from analysis.columns.result import CheckResult, Forces, LoadResult, Wrap
from analysis.core.arrays import Floats, finite
from analysis.core.errors import JobError, Problem
from analysis.core.task import Progress, no_progress
from analysis.core.working import StepGroup, Working, not_checked
from analysis.materials.concrete import ParabolaLine
from analysis.materials.sheet import Jacket, Product

OUT_OF_RANGE = "the wrap is too heavy for this model: its curve's second slope reaches the first (E2 ≥ Ec)"
_OTHER_END = "The moments at the other end govern. "
_NO_CREDIT = {
    Credit.NO_COMPRESSION: "The wrap earns nothing: the load puts no compression on the column.",
    Credit.BELOW_BALANCED: "The wrap earns nothing: the load lies below the balanced line.",
    Credit.WEAK_WRAP: "The wrap earns nothing: fl/fc is below 0.08.",
    Credit.NO_GAIN: "The wrap adds nothing: the bare column's D/C is the lower one.",
}


def run_check(job: CheckJob, progress: Progress = no_progress) -> CheckResult:
    return check_wrap(Assessment(job), job.product, job.plies or 0)


def rate_strength(assessment: Assessment, jacket: Jacket | None) -> Rating:
    if jacket is None:
        return assessment.bare
    rating = assessment.capacity.wrapped(assessment.strength.forces, jacket, assessment.bare)
    if (rating.credit == Credit.OUT_OF_RANGE).any():
        raise JobError([Problem(("plies",), f"{OUT_OF_RANGE}. Use fewer plies or another model.")])
    return without_buckled(rating, assessment.strength)


def check_wrap(assessment: Assessment, product: Product | None, plies: int) -> CheckResult:
    jacket = Jacket.of(product, plies) if product and plies else None
    rating = rate_strength(assessment, jacket)
    row = int(np.argmax(rating.dc))
    shear_ratios = assessment.shear.ratios(jacket) if assessment.shear and jacket else assessment.bare_shear
    checks = all_checks(assessment, rating, shear_ratios)
    steps, bare_failure, wrapped_failure, limit_failure = explain(assessment, jacket, rating, row, shear_ratios)
    warnings, wrap = cautions.input_warnings(assessment), None
    if product and jacket:
        warnings += cautions.wrap_warnings(assessment, product, jacket, row)
        warnings += cautions.step_warnings(assessment, jacket, rating)
        wrap, cost_steps = _wrap(assessment, product, plies)
        steps += cost_steps
    passed = all(check.status != "failed" for check in checks)
    found = [] if passed else obstacles(assessment)
    return CheckResult(
        dc=finite(rating.dc[row]),
        bare_dc=finite(assessment.bare.dc.max()),
        passed=passed,
        wrap=wrap,
        governing_load=int(assessment.strength.load[row]),
        loads=_load_results(assessment, jacket, rating, shear_ratios),
        checks=checks,
        limits=credit_limits(assessment, jacket, row),
        failure=wrapped_failure or bare_failure,
        bare_failure=bare_failure if wrapped_failure else None,
        limit_failure=limit_failure,
        steps=tuple(steps),
        assumptions=cautions.assumptions(assessment.job),
        reason=" ".join(obstacle.reason for obstacle in found) or None,
        advice=advice_for(found),
        not_checked=not_checked(checks),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _wrap(assessment: Assessment, product: Product, plies: int) -> tuple[Wrap, tuple[StepGroup, ...]]:
    column, costing, work = assessment.job.column, assessment.job.costing, Working("Quantities and cost")
    area = cost = None
    if column.height and product.price:
        cost = round(wrap_cost(work, column.section, column.height, plies, product.price, costing), 2)
        area = work["A_f"]
    elif column.height:
        area, _ = wrap_areas(work, column.section, column.height, plies, costing)
    wrap = Wrap(product=product.name, plies=plies, thickness=plies * product.thickness, sheet_area=area, cost=cost)
    return wrap, work.groups()


def _load_results(
    assessment: Assessment, jacket: Jacket | None, rating: Rating, shear_ratios: Floats
) -> tuple[LoadResult, ...]:
    job = assessment.job
    shears = dict(zip(assessment.shear.loads, shear_ratios.tolist(), strict=True)) if assessment.shear else {}
    results = _rated_loads(assessment, assessment.strength, rating, assessment.bare, job.target_dc, jacket, shears)
    if assessment.limit:
        demands, bare = assessment.limit
        results |= _rated_loads(assessment, demands, bare, bare, 1.0, None, {})
    if service := assessment.service:
        for ratio, index in sorted(zip(service.ratios.tolist(), service.loads, strict=True)):  # the worse end last
            results[index] = LoadResult(name=assessment.name(index), kind="service", dc=ratio, passed=ratio <= 1)
    if not assessment.needs_wrap:
        waived = {"passed": None, "note": "Does not apply: the column needs no wrap."}
        for index, result in results.items():
            if result.kind != "strength" and not result.passed:
                results[index] = result.model_copy(update=waived)
    unchecked = "Not checked: the research basis applies no code checks."
    return tuple(
        results.get(index) or LoadResult(name=load.name, kind=load.kind, dc=None, note=unchecked)
        for index, load in enumerate(job.loads)
    )


def worst_rows(demands: Demands, ratios: Floats) -> dict[int, int]:
    """For each load, the row of its demands with the largest D/C."""
    order = np.argsort(-ratios, kind="stable")[::-1]
    return dict(zip(demands.load[order].tolist(), order.tolist(), strict=True))


def _rated_loads(
    assessment: Assessment,
    demands: Demands,
    rating: Rating,
    bare: Rating,
    limit: float,
    jacket: Jacket | None,
    shears: dict[int, float],
) -> dict[int, LoadResult]:
    ratios, bare_ratios, buckles = rating.dc, bare.dc, demands.buckles
    too_slender = (demands.magnifier > LARGEST_MAGNIFIER).tolist()
    bare_rows = worst_rows(demands, bare_ratios)
    hoop_strains = _hoop_strains(assessment, demands, jacket)
    results = {}
    for index, row in worst_rows(demands, ratios).items():
        load, dc, credit = assessment.job.loads[index], float(ratios[row]), int(rating.credit[row])
        p, mx, my = float(demands.p[row]), float(demands.mx[row]), float(demands.my[row])
        rated, earned = 0 < dc < np.inf, credit == Credit.EARNED and not buckles[row]
        at_other_end = (mx, my) == load.other_end != (load.mx, load.my)
        results[index] = LoadResult(
            name=load.name,
            kind=load.kind,
            dc=finite(dc),
            passed=max(dc, shears.get(index, 0)) <= limit and not (too_slender[row] and load.kind == "strength"),
            bare_dc=finite(bare_ratios[bare_rows[index]]),
            demand=Forces(p=p, mx=mx, my=my),
            capacity=Forces(p=p / dc, mx=mx / dc, my=my / dc) if rated else None,
            phi=float(rating.phi[row]) if rated else None,
            governed_by=("axial-cap" if rating.cap_dc[row] >= dc else "curve") if rated else None,
            wrap_credit=earned,
            hoop_strain=hoop_strains[row] if earned else None,
            shear_dc=shears.get(index),
            magnifier_x=finite(demands.magnifier_x[row]),
            magnifier_y=finite(demands.magnifier_y[row]),
            note=(_OTHER_END * at_other_end + _note(assessment, dc, credit, buckles[row])).strip(),
        )
    return results


def _hoop_strains(assessment: Assessment, demands: Demands, jacket: Jacket | None) -> list[float | None]:
    if jacket is None:
        return []
    capacity, loads = assessment.capacity, demands.forces
    strains: dict[bool, float | None] = {}
    concentric = aci440.nearly_concentric(capacity.column.section, loads).tolist()
    for kind in set(concentric):
        work = capacity.start_working()
        curve = capacity.wrapped_curve(work, jacket, loads[:, [concentric.index(kind)]])
        strains[kind] = work["eps_fe"] if isinstance(curve, ParabolaLine) else None
    return [strains.get(kind) for kind in concentric]


def _note(assessment: Assessment, dc: float, credit: int, buckles: bool) -> str:
    if buckles:
        return "The column buckles: the axial load reaches 0.75 of the buckling load."
    if np.isinf(dc):
        return "No capacity: a section without bars cannot carry tension, or a load that acts outside it."
    if credit == Credit.SECTION and isinstance(assessment.capacity, AciCapacity):
        return f"The wrap earns nothing on this section, because {unsuited_because(assessment.capacity)}."
    return _NO_CREDIT.get(Credit(credit), "") if dc else ""
