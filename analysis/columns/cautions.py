"""The warnings and the assumptions that go with a column's result."""

import numpy as np

from analysis.codes import aci440, slenderness
from analysis.columns.assessment import Assessment
from analysis.columns.basis import ResearchBasis
from analysis.columns.capacity import AciCapacity, Credit, Rating, Rule
from analysis.columns.job import ColumnJob
from analysis.core.arrays import Flags, Indices, take
from analysis.core.wording import ratio_text
from analysis.core.working import Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.sheet import Jacket, Product, mixed_values_warning
from analysis.section.bars import overlapping_bars
from analysis.section.outline import Circle

NOT_A_CODE_DESIGN = "This is not a code design: the research basis applies none of the code's limits."
_NEAR = 0.1  # a load this close to a step in capacity gets a warning
_MOST_STEP_WARNINGS = 3  # for each rule


def assumptions(job: ColumnJob) -> tuple[str, ...]:
    basis = job.basis
    common = (
        "Plane sections stay plane, the concrete carries no tension, and the bars are elastic–perfectly plastic.",
        "The wrap's fibres run round the column and carry no axial stress.",
        "Moments are about the centroid of the gross section, and compression is positive.",
        "D/C is radial: the load over the capacity along the same ray from the origin.",
    )
    if isinstance(basis, ResearchBasis):
        return (
            *common,
            f"Wrapped concrete follows the {basis.confinement.title} model; bare concrete a parabola up to 0.003.",
            f"The concrete that the bars displace is {'subtracted' if basis.deduct_bars else 'not subtracted'}.",
            "φ follows the strain of the farthest bar." if basis.phi else "Capacities are nominal: no φ is applied.",
        )
    return (
        *common,
        "The concrete that the bars displace is subtracted.",
        "The method follows ACI 440.2R-17 and ACI 318-19. It has not been compared with licensed copies of them.",
        "A wrap does not raise φ, and never lowers the capacity of the bare column.",
        "Any sway of the storey is already in the loads.",
    )


def input_warnings(assessment: Assessment) -> list[str]:
    job, section = assessment.job, assessment.capacity.section
    column, found = job.column, []
    if isinstance(job.basis, ResearchBasis):
        found.append(NOT_A_CODE_DESIGN)
    found += _unchecked_slenderness(assessment)
    if (assessment.strength.p <= 0).all() and (assessment.strength.p < 0).any():
        found.append("No factored load is in compression. Compression is positive here: check the sign of P.")
    if 10 < assessment.bare.dc.max() < np.inf:
        found.append("The bare column's D/C is over 10. Check the units of the loads.")
    if pair := overlapping_bars(section.x, section.y, section.area):
        found.append(f"Bars {pair[0] + 1} and {pair[1] + 1} overlap. Both are counted.")
    if column.bars and not 0.005 <= (ratio := column.steel_area / column.section.gross_area) <= 0.08:
        found.append(f"The steel ratio is {100 * ratio:.2f} %, which is unusual in a column. Check the bars' areas.")
    if column.transverse == "spiral" and not isinstance(column.section, Circle):
        found.append("A rectangle is entered with a spiral, which raises φ. It must meet ACI 318-19 25.7.3.")
    if job.target_dc > 1:
        found.append(f"The target D/C is {job.target_dc:g}: a load that passes may exceed the capacity.")
    return found


def _unchecked_slenderness(assessment: Assessment) -> list[str]:
    column = assessment.job.column
    if column.slenderness and isinstance(assessment.capacity, AciCapacity):
        return []
    length = column.slenderness.unbraced_length if column.slenderness else column.height
    radius = min(slenderness.radius_of_gyration(Working(), assessment.capacity.section, axis) for axis in (True, False))
    if length is None or length / radius <= slenderness.UNBRACED_LIMIT:
        return []
    remedy = "Enter its unbraced length" if isinstance(assessment.capacity, AciCapacity) else "Use the ACI basis"
    ratio = ratio_text(length / radius, slenderness.UNBRACED_LIMIT, decimals=0)
    return [
        f"The column may be slender, and is checked here as a short one: its height is {ratio} times "
        f"its radius of gyration, over the limit of 22. {remedy} to have its moments magnified."
    ]


def wrap_warnings(assessment: Assessment, product: Product, jacket: Jacket, row: int) -> list[str]:
    """About the sheet, and about its curve under one row of the strength demands."""
    found, basis = [], assessment.job.basis
    sheet = product.fibre, product.thickness, product.modulus, product.strength, product.rupture_strain
    if mixed := mixed_values_warning(*sheet):
        found.append(f"“{product.name}”: {mixed}")
    work = assessment.capacity.start_working()
    curve = assessment.capacity.wrapped_curve(work, jacket, assessment.strength.forces[:, [row]])
    if not isinstance(basis, ResearchBasis):
        return found
    model = basis.confinement
    if isinstance(curve, ParabolaLine) and curve.transition_strain > curve.ultimate_strain:
        found.append("The confined curve ends before its parabola does, so it never reaches the confined strength.")
    if curve.second_slope < 0:
        found.append(
            f"The {model.title} curve falls beyond its knee, so more plies weaken this column. "
            "The model does not suit it: do not rely on this D/C."
        )
    if not aci440.confines_enough(work["r_l"]):
        found.append(
            f"fl/fc is {work['r_l']:.3f}, below 0.08. Every model rewards even a negligible wrap, and tests do not: "
            "the ACI basis would give this one no credit."
        )
    if not model.parabola_line and (basis.hoop_strain or basis.efficiency):
        found.append(f"The {model.title} model has no hoop strain, so the one asked for is not used.")
    elif basis.hoop_strain and basis.hoop_strain > product.strain_at_rupture:
        found.append(f"The hoop strain entered is beyond the rupture strain of “{product.name}”.")
    for label, value, unit, tested in (
        ("fc", work["f_c"], "MPa", model.fc_range),
        ("D", work["D"], "mm", model.diameter_range),
    ):
        if tested and not tested[0] <= value <= tested[1]:
            found.append(
                f"The {model.title} model was fitted to tests with {label} from {tested[0]:g} to {tested[1]:g} {unit}, "
                f"and this column has {value:g} {unit}."
            )
    if basis.eccentricity == "moodi" and (
        assessment.job.column.bars or not isinstance(assessment.job.column.section, Circle)
    ):
        found.append(
            "Moodi's correction was fitted to plain cylinders. It overpredicts every reinforced rectangle in its range "
            "on the Laboratory's validation page."
        )
    if basis.eccentricity != "none" and not isinstance(assessment.job.column.section, Circle):
        found.append("The eccentricity correction is applied to a rectangle, with its diagonal as D.")
    return found


def step_warnings(assessment: Assessment, jacket: Jacket, rating: Rating) -> list[str]:
    """Loads near the 0.1 rule or the balanced line that govern, or would govern from its other side."""
    capacity, demands = assessment.capacity, assessment.strength
    if not isinstance(capacity, AciCapacity):
        return []
    could_govern = (assessment.bare.dc >= rating.dc.max()) & (demands.p > 0) & (rating.credit != Credit.SECTION)
    rows = np.flatnonzero(could_govern & ~demands.buckles)
    loads, bare = demands.forces[:, rows], take(assessment.bare, rows)
    ratio = aci440.eccentricity_ratio(capacity.column.section, loads)
    rules: tuple[tuple[Rule, Flags, str], ...] = (
        ("eccentricity", np.abs(ratio / aci440.SMALL_ECCENTRICITY - 1) <= _NEAR, "an eccentricity of 0.1·h"),
        ("balanced-line", _near_balanced_line(assessment, capacity, rows), "the balanced line"),
    )
    found = []
    for rule, near, step in rules:
        if not near.any():
            continue
        here, there = rating.dc[rows[near]], capacity.wrapped(loads[:, near], jacket, take(bare, near), rule).dc
        worse = np.maximum(here, there)
        matters = (worse >= rating.dc.max()) & (np.abs(here - there) > 1e-3)
        for index in sorted(np.flatnonzero(matters), key=lambda index: -worse[index])[:_MOST_STEP_WARNINGS]:
            found.append(
                f"“{assessment.name(demands.load[rows[near][index]])}” is within 10 % of {step}, where the capacity "
                f"has a step. Its D/C is {ratio_text(here[index])}, and would be {ratio_text(there[index])} "
                "on the other side."
            )
    return found


def _near_balanced_line(assessment: Assessment, capacity: AciCapacity, rows: Indices) -> Flags:
    """Whether a tenth more or less moment takes each load across the line."""
    yield_strain, strain = capacity.column.steel.yield_strain, assessment.bare.tensile_strain[rows]
    near = np.abs(strain - yield_strain) < 0.002  # a tenth of the moment moves the strain by far less
    if near.any():
        below = strain[near] > yield_strain
        loads = assessment.strength.forces[:, rows[near]]
        loads[1:] *= np.where(below, 1 / (1 + _NEAR), 1 / (1 - _NEAR))
        near[near] = (capacity.bare(loads).tensile_strain > yield_strain) != below
    return near
