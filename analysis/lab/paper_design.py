"""The optimisation paper's design example, as it was published and as ACI 440.2R-17 has it."""

from typing import Any

from analysis.columns.basis import COLUMN_CODE
from analysis.columns.check import run_check
from analysis.columns.design import run_design
from analysis.columns.job import DesignJob
from analysis.columns.result import DesignResult
from analysis.core.task import no_progress
from analysis.lab.validation_job import DesignOutcome
from analysis.section.bar_layouts import BAR_SIZES, rectangular_layout

# The paper's table 7: name, ply thickness (mm), modulus (MPa), strength (MPa), price (rial per m² and ply).
SHEETS = (
    ("Kor-CFW150", 0.086, 230_000, 4900, 1_000_000),
    ("Kor-CFW200", 0.111, 230_000, 4900, 1_100_000),
    ("Kor-CFW230", 0.131, 230_000, 4900, 1_200_000),
    ("Kor-CFW300", 0.166, 230_000, 4900, 1_400_000),
    ("Kor-CFW450", 0.255, 230_000, 4900, 1_800_000),
    ("Kor-CFW530", 0.293, 230_000, 4900, 2_000_000),
    ("Kor-CFW600", 0.337, 230_000, 4900, 2_200_000),
    ("Kor-CFWH300", 0.166, 340_000, 4600, 1_850_000),
    ("SikaWrap-200C", 0.111, 230_000, 3900, 1_000_000),
)
# The paper states none of the hoop strain, the bars' position and the deduction: we fitted them to its table 7.
PAPER_BASIS = {"name": "research", "model": "aci-440", "phi": True, "hoop_strain": 0.0161, "deduct_bars": False}
_BAR_INSET = 40
CODE_BASIS = {"name": COLUMN_CODE}


def paper_job(basis: dict[str, Any], p: float = 3450, mx: float = 161, my: float = 0) -> DesignJob:
    """A metre of the paper's 400 mm column with its nine sheets, by default under the load of table 7."""
    column = {
        "section": {"shape": "rectangle", "width": 400, "depth": 400, "corner_radius": 20},
        "concrete": {"fc": 28},
        "steel": {"fy": 400},
        "bars": rectangular_layout(400, 400, _BAR_INSET, BAR_SIZES["Ø20"], 4, 4),
        "height": 1000,
    }
    keys = ("name", "thickness", "modulus", "strength", "price")
    products = [dict(zip(keys, sheet, strict=True), fibre="carbon") for sheet in SHEETS]
    loads = [{"name": "U1", "p": p, "mx": mx, "my": my}]
    return DesignJob.model_validate({"basis": basis, "column": column, "loads": loads, "products": products})


def paper_design() -> tuple[DesignOutcome, ...]:
    paper, code = paper_job(PAPER_BASIS), paper_job(CODE_BASIS)
    as_published = run_design(paper, no_progress)
    return (
        _outcome("As published", paper, as_published),
        _outcome("The same wrap under ACI 440.2R-17", code, as_published),
        _outcome("The cheapest wrap under ACI 440.2R-17", code, run_design(code, no_progress)),
    )


def _outcome(title: str, job: DesignJob, design: DesignResult) -> DesignOutcome:
    """The design's cheapest wrap, checked on the job's basis."""
    best = design.best_option
    assert best and best.plies and best.cost
    check = run_check(job.check_of(best.product, best.plies), no_progress)
    # The first of each symbol belongs to the load itself; the axial cap derives them again.
    steps = {step.symbol: step.value for group in reversed(check.steps) for step in reversed(group.steps)}
    assert check.dc
    return DesignOutcome(
        title=title,
        product=best.product,
        plies=best.plies,
        cost=best.cost,
        hoop_strain=steps["eps_fe"],
        confinement_ratio=steps["r_l"],
        dc=check.dc,
        passed=check.passed,
    )
