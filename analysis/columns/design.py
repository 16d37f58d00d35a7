"""The `design` task: the cheapest product and ply count that pass every check."""

from typing import Literal

import numpy as np

from analysis.columns import cautions
from analysis.columns.assessment import Assessment
from analysis.columns.check import OUT_OF_RANGE, check_wrap
from analysis.columns.cost import wrap_cost
from analysis.columns.job import DesignJob
from analysis.columns.obstacles import advice_for, obstacles
from analysis.columns.result import Bare, DesignResult, Option
from analysis.columns.search import Search
from analysis.core.arrays import finite
from analysis.core.task import Progress, no_progress
from analysis.core.wording import plies_text, ratio_text
from analysis.core.working import Working
from analysis.materials.sheet import Jacket, Product

_TRY_MORE = (
    "Allow more plies, or offer a thicker or stiffer sheet.",
    "If that is not enough, enlarge the section with a concrete or steel jacket, or reduce the load.",
)


def run_design(job: DesignJob, progress: Progress = no_progress) -> DesignResult:
    progress(0, "Checking the bare column")
    assessment = Assessment(job)
    bare = Bare(
        dc=finite(assessment.bare.dc.max()),
        shear_dc=float(assessment.bare_shear.max()) if assessment.shear else None,
        governing_load=assessment.name(assessment.strength.load[np.argmax(assessment.bare.dc)]),
    )
    verdict: Literal["wrap", "no-wrap-needed", "cannot-work"] = "cannot-work"
    best, reason, advice = None, None, advice_for([])
    if found := obstacles(assessment):
        reason, advice = " ".join(obstacle.reason for obstacle in found), advice_for(found)
        options = [_cannot_work(product, found[0].reason) for product in job.products]
    elif not assessment.needs_wrap:
        verdict = "no-wrap-needed"
        options = [
            Option(product=product.name, plies=0, cost=0, sheet_area=0, **vars(bare)) for product in job.products
        ]
    else:
        search = Search(assessment, job.products, progress)
        options = [_option(search, index, product) for index, product in enumerate(job.products)]
        best = min((option for option in options if option.plies), key=preference, default=None)
        if best:
            verdict = "wrap"
        else:
            reason, advice = f"No sheet is enough within the limit of {plies_text(job.max_plies)}.", _TRY_MORE

    products = {product.name: product for product in job.products}
    check = check_wrap(assessment, products[best.product], best.plies or 0) if best else check_wrap(assessment, None, 0)
    warnings = check.warnings
    if verdict == "cannot-work":
        # A load just past a step in capacity may be all that stands between this verdict and a wrap.
        heaviest = Jacket.of(max(job.products, key=lambda product: product.thickness * product.modulus), job.max_plies)
        rating = assessment.capacity.wrapped(assessment.strength.forces, heaviest, assessment.bare)
        warnings += tuple(
            f"With the heaviest wrap, {text}" for text in cautions.step_warnings(assessment, heaviest, rating)
        )
    return DesignResult(
        verdict=verdict,
        best=best.product if best else None,
        bare=bare,
        options=tuple(options),
        reason=reason,
        advice=advice,
        check=check,
        not_checked=check.not_checked,
        warnings=warnings,
    )


def preference(option: Option) -> tuple[float | None, ...]:
    """The cheapest comes first; ties go to fewer plies, then to the lower D/C."""
    return option.cost, option.plies, option.dc


def _cannot_work(product: Product, reason: str) -> Option:
    return Option(product=product.name, plies=None, dc=None, cost=None, reason=reason)


def _option(search: Search, index: int, product: Product) -> Option:
    assessment, wrap = search.assessment, int(search.accepted[index])
    if wrap < 0:
        return _cannot_work(product, _why_not(search, (index + 1) * search.max_plies - 1))
    job, plies, work = assessment.job, wrap % search.max_plies + 1, Working()
    cost = wrap_cost(work, job.column.section, job.column.height or 0, plies, product.price, job.costing)
    return Option(
        product=product.name,
        plies=plies,
        dc=float(search.dc[wrap]),
        cost=round(cost, 2),
        shear_dc=float(search.shear_dc[wrap]) if assessment.shear else None,
        sheet_area=work["A_f"],
        governing_load=assessment.name(assessment.strength.load[search.row[wrap]]),
        governs=search.what_fails(wrap - 1) if plies > 1 else _what_fails_bare(assessment),
    )


def _what_fails_bare(assessment: Assessment) -> str:
    bare, row = assessment.bare, np.argmax(assessment.bare.dc)
    if assessment.bare_shear.max(initial=0) > bare.dc[row]:
        return "shear"
    return "axial-cap" if bare.cap_dc[row] >= bare.dc[row] else "strength"


def _why_not(search: Search, heaviest: int) -> str:
    assessment, fault = search.assessment, search.what_fails(heaviest)
    target, limit = assessment.job.target_dc, f"At the limit of {plies_text(search.max_plies)}"
    if fault == "shear" and assessment.shear:
        name = assessment.name(assessment.shear.loads[search.shear_row[heaviest]])
        return f"{limit}, shear under “{name}” still has D/C {ratio_text(search.shear_dc[heaviest], target)}."
    if fault == "model-range":
        return f"No ply count passes, and at {plies_text(search.max_plies)} {OUT_OF_RANGE}."
    name, dc = assessment.name(assessment.strength.load[search.row[heaviest]]), ratio_text(search.dc[heaviest], target)
    if fault == "minimum-confinement":
        return f"{limit}, fl/fc is still below 0.08, so the wrap earns nothing and “{name}” keeps D/C {dc}."
    return f"{limit}, “{name}” still has D/C {dc}{' on the axial cap' * (fault == 'axial-cap')}."
