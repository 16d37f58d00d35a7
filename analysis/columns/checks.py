"""The list of checks that a column's result reports, each passed, failed or not checked."""

import numpy as np

from analysis.codes import aci440, slenderness
from analysis.columns import service_check
from analysis.columns.assessment import Assessment
from analysis.columns.capacity import AciCapacity, Rating
from analysis.core.arrays import Floats, finite
from analysis.core.sources import OPTIMISATION_PAPER, aci_440
from analysis.core.wording import ratio_text
from analysis.core.working import Check, Source, status_of
from analysis.materials.sheet import Jacket

_TITLES = {
    "strength": "Axial load and bending",
    "shear": "Shear",
    "slenderness": "Slenderness",
    "strengthening-limit": "Strengthening limit",
    "service": "Service stresses",
    "fire": "Fire resistance",
    "seismic-detailing": "Seismic detailing",
    "substrate": "State of the substrate",
}
_CODE_CHECKS = ("shear", "slenderness", "strengthening-limit", "service")
_NEVER_CHECKED = ("fire", "seismic-detailing", "substrate")


def all_checks(assessment: Assessment, rating: Rating, shear_ratios: Floats) -> tuple[Check, ...]:
    on_code = isinstance(assessment.capacity, AciCapacity)
    source = aci_440("12.1 and 12.2") if on_code else OPTIMISATION_PAPER
    strength = _largest(
        assessment, "strength", rating.dc, assessment.strength.load.tolist(), assessment.job.target_dc, source
    )
    if on_code:
        others = [_shear(assessment, shear_ratios), *wrap_independent_checks(assessment)]
    else:
        others = [_lacking(key, "The research basis applies no code checks.") for key in _CODE_CHECKS]
    return strength, *others, *(_lacking(key, "This program does not check it.") for key in _NEVER_CHECKED)


def wrap_independent_checks(assessment: Assessment) -> tuple[Check, Check, Check]:
    """On the ACI basis: the checks that no wrap can turn from failed to passed."""
    return _slenderness(assessment), _strengthening_limit(assessment), _service(assessment)


def _lacking(key: str, detail: str) -> Check:
    return Check(key=key, title=_TITLES[key], status="not-checked", detail=detail)


def _largest(
    assessment: Assessment, key: str, ratios: Floats, loads: list[int], limit: float, source: Source, detail: str = ""
) -> Check:
    row = int(np.argmax(ratios))
    return Check(
        key=key,
        title=_TITLES[key],
        status=status_of(ratios[row] <= limit),
        demand=finite(ratios[row]),
        limit=limit,
        load=assessment.name(loads[row]),
        detail=detail
        or (
            "The largest D/C of any factored load."
            if np.isfinite(ratios[row])
            else "The column has no capacity for this load."
        ),
        source=source,
    )


def _shear(assessment: Assessment, ratios: Floats) -> Check:
    job, shear = assessment.job, assessment.shear
    strength = [load for load in job.loads if load.kind == "strength"]
    if shear is None:
        lacks = ["the ties"] * (job.column.ties is None)
        lacks += ["a shear force on a factored load"] * all(load.vx is None and load.vy is None for load in strength)
        return _lacking("shear", f"Needs {' and '.join(lacks)}.")
    detail = "The largest D/C in either direction, or in both together."
    if shear.lacks_strength(ratios):
        detail = "The section has no shear strength: its concrete carries none, and the ties are more than d/2 apart."
    if without := len(strength) - len(shear.loads):
        detail += f" Not checked for {without} of the {len(strength)} factored loads, which give no shear."
    for axis in "xy":
        if all(getattr(load, f"v{axis}") is None for load in strength):
            detail += f" Not checked along {axis}, where no load gives a shear."
    if not shear.wrap_counts:
        detail += " A wrap adds nothing round corners sharper than 13 mm."
    return _largest(assessment, "shear", ratios, shear.loads, job.target_dc, aci_440("11.3 and 11.4"), detail)


def _slenderness(assessment: Assessment) -> Check:
    demands = assessment.strength
    if assessment.job.column.slenderness is None:
        return _lacking("slenderness", "Needs the unbraced length. The column is taken as short.")
    if demands.buckles.any():
        detail = "The axial load reaches 0.75 of the buckling load."
    elif np.isnan([demands.magnifier_x, demands.magnifier_y]).all():
        detail = "The column is short about both axes, so no moment is magnified."
    else:
        detail = "The largest moment magnifier δ. The column is slender, so the magnified moments are checked."
    limit = slenderness.LARGEST_MAGNIFIER
    return _largest(
        assessment, "slenderness", demands.magnifier, demands.load.tolist(), limit, slenderness.SOURCE, detail
    )


def _strengthening_limit(assessment: Assessment) -> Check:
    key = "strengthening-limit"
    if assessment.limit is None:
        return _lacking(key, "Needs a limit load: 1.1 dead + 0.75 live, which the bare column must carry.")
    demands, rating = assessment.limit
    detail = "D/C of the bare column, which must stand if the wrap is lost."
    check = _largest(assessment, key, rating.dc, demands.load.tolist(), 1.0, aci_440("9.2"), detail)
    return _where_a_wrap_is_needed(assessment, check)


def _service(assessment: Assessment) -> Check:
    service = assessment.service
    if service is None:
        return _lacking("service", "Needs a service load: dead + live, unfactored.")
    detail = "The larger of concrete stress over 0.65·fc and steel stress over 0.60·fy."
    check = _largest(assessment, "service", service.ratios, service.loads, 1.0, service_check.SOURCE, detail)
    return _where_a_wrap_is_needed(assessment, check)


def _where_a_wrap_is_needed(assessment: Assessment, check: Check) -> Check:
    if assessment.needs_wrap or check.status == "passed":
        return check
    ratio = ratio_text(check.demand or np.inf)
    return _lacking(check.key, f"It applies only to a column that needs a wrap. Its ratio would be {ratio}.")


def credit_limits(assessment: Assessment, jacket: Jacket | None, row: int) -> tuple[Check, ...]:
    """The conditions on which a wrap counts for one row of the strength demands. Failing one is not a failure."""
    capacity = assessment.capacity
    if not isinstance(capacity, AciCapacity):
        return ()
    load, name = assessment.strength.forces[:, [row]], assessment.name(assessment.strength.load[row])
    strain, yield_strain = float(assessment.bare.tensile_strain[row]), capacity.column.steel.yield_strain
    known = load[0, 0] > 0 and not np.isnan(assessment.bare.latitude[row])
    limits = [
        *capacity.limits,
        Check(
            key="balanced-line",
            title="Load above the balanced line",
            status=status_of(load[0, 0] > 0 and strain <= yield_strain),
            demand=strain if known else None,
            limit=yield_strain if known else None,
            load=name,
            detail="The load must be in compression. The value is the tensile strain of the bare column's farthest "
            "bar at failure, and the limit is its yield strain.",
            source=aci_440("12.2", "recalled"),
        ),
    ]
    if jacket:
        work = capacity.start_working()
        capacity.wrapped_curve(work, jacket, load)
        limits.append(
            Check(
                key="minimum-confinement",
                title="Confinement fl/fc at least 0.08",
                status=status_of(aci440.confines_enough(work["r_l"])),
                demand=work["r_l"],
                limit=aci440.MINIMUM_CONFINEMENT,
                load=name,
                source=aci_440("12.1"),
            )
        )
    return tuple(limits)
