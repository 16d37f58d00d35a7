"""The worked steps of a column's check, in the order that a checker follows them."""

import math
from typing import NamedTuple

import numpy as np

from analysis.codes import aci318, aci440, slenderness
from analysis.columns.assessment import Assessment
from analysis.columns.capacity import AciCapacity, Capacity, Credit, Rating
from analysis.columns.demands import Demands, end_moments, is_slender, sustained_share
from analysis.columns.failure import failure_state
from analysis.columns.job import Load
from analysis.columns.result import FailureState
from analysis.core.arrays import Floats
from analysis.core.sources import OPTIMISATION_PAPER, OWN, aci_440
from analysis.core.working import Step, StepGroup, Working
from analysis.materials.concrete import FailureCurve, ParabolaLine, StressBlock, TwoSlopeCurve
from analysis.materials.sheet import Jacket

_SHAPE_FACTORS = {"rho_g", "D", "k_e", "kappa_a", "kappa_b"}  # only a wrap uses them
_OFTEN_REPEATED = {"beta_1", "f_b", "phiP_max", "f_yt", "v_min", "sigma_n", "v_c", "eps_fv"}
_LAYERS_NOTE = (
    "The depth and the angle of the neutral axis are solved so that the nominal forces lie on the load's ray: "
    "Pn : Mnx : Mny = Pu : Mux : Muy."
)


class Explanation(NamedTuple):
    steps: list[StepGroup]
    bare: FailureState | None
    wrapped: FailureState | None
    limit: FailureState | None


def explain(
    assessment: Assessment, jacket: Jacket | None, rating: Rating, row: int, shear_ratios: Floats
) -> Explanation:
    """The steps for one row of the strength demands and for each further check's worst load."""
    capacity, demands = assessment.capacity, assessment.strength
    [section] = capacity.start_working("Section and materials").groups()
    groups = [section if jacket else _without(section, _SHAPE_FACTORS)]
    load = assessment.job.loads[demands.load[row]]
    shown: dict[str, dict[str, Step]] = {"x": {}, "y": {}}
    groups += _slenderness(capacity, load, shown)
    if (magnified := assessment.job.loads[demands.load[np.argmax(demands.magnifier)]]) is not load and (
        demands.magnifier.max() > demands.magnifier[row]
    ):
        groups += _slenderness(capacity, magnified, shown, "This load has the largest magnifier. ")

    wrapped_failure = limit_failure = None
    bare_groups, bare_failure = _bare(capacity, demands, assessment.bare, row, f"Bare column under “{load.name}”")
    groups += bare_groups
    if jacket and not demands.buckles[row]:
        wrapped_groups, wrapped_failure = _wrapped(assessment, jacket, rating, row)
        groups += wrapped_groups

    if shear := assessment.shear:
        worst = int(np.argmax(shear_ratios))
        groups += shear.steps(jacket, worst, assessment.name(shear.loads[worst]))
    if assessment.limit:
        limit_demands, limit_rating = assessment.limit
        worst = int(np.argmax(limit_rating.dc))
        limit_load = assessment.job.loads[limit_demands.load[worst]]
        title = f"Strengthening limit: bare column under “{limit_load.name}”"
        limit_groups, limit_failure = _bare(capacity, limit_demands, limit_rating, worst, title)
        groups += _slenderness(capacity, limit_load, shown) + limit_groups
    if service := assessment.service:
        worst = int(np.argmax(service.ratios))
        groups.append(service.steps(worst, assessment.name(service.loads[worst])))
    return Explanation(_said_once(groups), bare_failure, wrapped_failure, limit_failure)


def _without(group: StepGroup, symbols: set[str]) -> StepGroup:
    return group.model_copy(update={"steps": tuple(step for step in group.steps if step.symbol not in symbols)})


def _said_once(groups: list[StepGroup]) -> list[StepGroup]:
    """Without the steps that would only repeat what their symbol already stands for."""
    latest: dict[str, Step] = {}
    kept = []
    for group in groups:
        repeats = {step.symbol for step in group.steps if latest.get(step.symbol) == step}
        kept.append(_without(group, repeats & _OFTEN_REPEATED))
        latest |= {step.symbol: step for step in group.steps}
    return kept


def _slenderness(capacity: Capacity, load: Load, shown: dict[str, dict[str, Step]], why: str = "") -> list[StepGroup]:
    """`shown` gathers, for each axis, the steps that an earlier load has given and that are not given again."""
    frame = capacity.column.slenderness
    if frame is None or not isinstance(capacity, AciCapacity) or load.p <= 0:
        return []
    work, groups = capacity.start_working(), []
    for axis in "xy":
        larger, gradient = end_moments(load, axis == "x")
        work.heading(f"Slenderness about {axis} under “{load.name}”")
        work.given("kN", P_u=load.p)
        work.given("kN·m", M_2=abs(larger))
        work.given(beta_dns=sustained_share(frame, load))
        if not is_slender(work, capacity.section, frame, axis == "x", gradient):
            note = f"The ratio is within its limit: the column is short about {axis}, and M{axis} is not magnified."
        elif slenderness.buckling_share(work, capacity.section, axis == "x") >= 1:
            note = f"The ratio is over its limit, and the load reaches 0.75·Pc: the column buckles about {axis}."
        else:
            slenderness.magnified_moment(work)
            note = f"The ratio is over its limit: the column is slender about {axis}, and Mc replaces M{axis}."
        whole = work.groups()[-1]
        repeats = {step.symbol for step in whole.steps if shown[axis].get(step.symbol) == step}
        shown[axis] |= {step.symbol: step for step in whole.steps}
        if repeats:
            note += " Steps that are the same for an earlier load are not repeated."
        group = _without(whole, repeats).model_copy(update={"note": why + note})
        groups += [group] if group.steps else []
    return groups


def _layers_note(curve: FailureCurve) -> str:
    return f"{_LAYERS_NOTE} The concrete follows {curve.equation}" if isinstance(curve, TwoSlopeCurve) else _LAYERS_NOTE


def _under(capacity: Capacity, demands: Demands, row: int) -> Working:
    work = capacity.start_working()
    work.given("kN", P_u=float(demands.p[row]))
    work.given("kN·m", M_ux=float(demands.mx[row]), M_uy=float(demands.my[row]))
    return work


def _state_load(work: Working, demands: Demands, row: int) -> None:
    work.state("P_u", work["P_u"], "kN", "Axial load")
    for axis, magnifiers in (("x", demands.magnifier_x), ("y", demands.magnifier_y)):
        if moment := work[f"M_u{axis}"]:
            title = f"Moment about {axis}" + (", magnified" if np.isfinite(magnifiers[row]) else "")
            work.state(f"M_u{axis}", moment, "kN·m", title)


def _bare(
    capacity: Capacity, demands: Demands, rating: Rating, row: int, title: str
) -> tuple[list[StepGroup], FailureState | None]:
    if not 0 < rating.dc[row] < np.inf:
        return [], None
    work = _under(capacity, demands, row)
    on_curve = rating.curve_dc[row] > 0
    note = _layers_note(capacity.bare_curve(capacity.start_working()))
    work.heading(title, note if on_curve else "The load is so nearly axial that the cap governs, not the curve.")
    _state_load(work, demands, row)
    failure, ratios = None, []
    if on_curve:
        curve = capacity.bare_curve(work)
        failure = failure_state(capacity.section, curve, rating, row, wrapped=False)
        ratios.append(_on_curve(work, capacity, curve, failure))
    if isinstance(capacity, AciCapacity) and demands.p[row] > 0:
        aci318.axial_cap(work, capacity.column.transverse)
        work.derive("r_cap", "P_u / phiP_max", "", "D/C on the axial cap")
        ratios.append("r_cap")
    work.derive("DC_bare", ratios[0] if len(ratios) == 1 else f"max({', '.join(ratios)})", "", "D/C of the bare column")
    return list(work.groups()[1:]), failure


def _wrapped(
    assessment: Assessment, jacket: Jacket, rating: Rating, row: int
) -> tuple[list[StepGroup], FailureState | None]:
    capacity, demands, column = assessment.capacity, assessment.strength, assessment.job.column
    on_code, name, load = (
        isinstance(capacity, AciCapacity),
        assessment.name(demands.load[row]),
        demands.forces[:, [row]],
    )
    work = _under(capacity, demands, row)
    work.heading(f"Confinement under “{name}”")
    if on_code and demands.p[row] > 0:
        work.given("mm", h_y=column.section.depth, h_x=column.section.width)
        title = "Eccentricity over depth; above 0.1 the hoop strain is at most 0.004"
        work.derive("r_e", "sqrt((M_ux / h_y)**2 + (M_uy / h_x)**2) / P_u", "", title, aci_440("12.2", "recalled"))
    curve = capacity.wrapped_curve(work, jacket, load)
    if isinstance(curve, ParabolaLine):
        work.derive(
            "eps_tr", "2 * f_c / (E_c - E_2)", "", "Strain at which the parabola meets the line", OPTIMISATION_PAPER
        )
    failure = failure_state(capacity.section, curve, rating, row, wrapped=True)
    if rating.credit[row] != Credit.EARNED or failure is None:
        return list(work.groups()[1:]), None

    work.heading(f"Wrapped column under “{name}”", _layers_note(curve))
    work.given(eps_cu=curve.ultimate_strain)
    _on_curve(work, capacity, curve, failure)
    if on_code:
        if not aci440.nearly_concentric(column.section, load)[0]:
            work.heading("Axial cap of the wrapped column", "The cap takes the hoop strain of a concentric load.")
            aci440.confined_curve(work, concentric=True)
        aci318.axial_cap(work, column.transverse, "f_ccd")
        work.derive("r_cap", "P_u / phiP_max", "", "D/C on the axial cap")
        work.heading("D/C of the wrapped column")
        work.given(DC_bare=float(assessment.bare.dc[row]))
        work.derive(
            "DC", "min(max(r_curve, r_cap), DC_bare)", "", "The larger of the two, and at most the bare D/C", OWN
        )
    return list(work.groups()[1:]), failure


def _on_curve(work: Working, capacity: Capacity, curve: FailureCurve, failure: FailureState | None) -> str:
    """Steps from the failure state to the D/C on the curve, whose symbol is returned."""
    assert failure is not None
    concrete, steel, nominal = failure.concrete, failure.steel, failure.nominal
    if failure.depth is not None:
        work.state("theta", failure.angle, "°", "Direction of the most compressed fibre, anticlockwise from +x; solved")
        work.state("c", failure.depth, "mm", "Depth of the neutral axis below that fibre; solved")
    if isinstance(curve, StressBlock) and failure.depth is not None:
        work.derive("a", "beta_1 * c", "mm", "Depth of the stress block")
        work.state("A_c", concrete.p * 1e3 / curve.block_stress, "mm²", "Area of the section within that depth")
        work.derive("C_c", "f_b * A_c", "kN", "Force in the concrete")
    else:
        work.state("C_c", concrete.p, "kN", "Force in the concrete, summed over its layers", OPTIMISATION_PAPER)
    work.state("F_s", steel.p, "kN", "Sum of the bar forces, each less any concrete that it displaces")
    work.derive("P_n", "C_c + F_s", "kN", "Nominal axial strength")
    for axis, lever, of_concrete, of_steel in (("x", "y", concrete.mx, steel.mx), ("y", "x", concrete.my, steel.my)):
        if work[f"M_u{axis}"] == 0 and abs(of_steel) < 1e-3:
            work.given("kN·m", **{f"M_n{axis}": 0.0})
            continue
        position = 1e3 * of_concrete / concrete.p if concrete.p else 0.0
        work.state(f"{lever}_c", position, "mm", f"Position {lever} of the concrete's force")
        work.state(f"M_s{axis}", of_steel, "kN·m", f"Sum of bar force × {lever}")
        work.derive(f"M_n{axis}", f"C_c * {lever}_c + M_s{axis}", "kN·m", f"Nominal moment about {axis}")
    _phi(work, capacity, failure)
    # On the ray every component gives the same ratio; the largest gives it most precisely.
    if abs(nominal.p) * capacity.column.section.depth / 1e3 >= math.hypot(nominal.mx, nominal.my):
        equation = "P_u / (phi * P_n)"
    else:
        equation = "sqrt(M_ux**2 + M_uy**2) / (phi * sqrt(M_nx**2 + M_ny**2))"
    work.derive("r_curve", equation, "", "D/C on the curve, along the load's ray")
    _show_on_ray(work, failure, capacity.column.section.depth, by_axial_force=equation.startswith("P_u"))
    return "r_curve"


def _show_on_ray(work: Working, failure: FailureState, depth: float, by_axial_force: bool) -> None:
    """The same D/C from the other components, so that a checker need not trust the solver."""
    nominal = failure.nominal
    parts = {
        ("r_N", "P_u / (phi * P_n)", "the axial load"): nominal.p * depth / 1e3,
        ("r_Mx", "M_ux / (phi * M_nx)", "Mx"): nominal.mx,
        ("r_My", "M_uy / (phi * M_ny)", "My"): nominal.my,
    }
    # A very small component carries the solver's tolerance many times over.
    least = 0.01 * math.hypot(*parts.values())
    for (symbol, equation, component), size in parts.items():
        if abs(size) > least and not (by_axial_force and symbol == "r_N"):
            work.derive(symbol, equation, "", f"The same from {component}, as the point lies on the ray")


def _phi(work: Working, capacity: Capacity, failure: FailureState) -> None:
    if not isinstance(capacity, AciCapacity) and capacity.phi is not None:
        work.state("phi", capacity.phi, "", "No strength reduction: the nominal capacity")
    elif isinstance(capacity, AciCapacity) and failure.wrapped:
        work.state("phi", capacity.phi, "", f"{aci318.PHI_TITLE}, which a wrap does not raise", OWN)
    else:
        strain = -min((bar.strain for bar in failure.bars), default=0.0)
        if failure.depth is None or not failure.bars:
            work.state("eps_t", strain, "", "Strain of the farthest bar, tension positive")
        else:
            farthest = failure.depth * (1 + strain / failure.top_strain)
            work.state("d_t", farthest, "mm", "Depth of the farthest bar below the most compressed fibre")
            work.derive("eps_t", "eps_cu * (d_t - c) / c", "", "Strain of the farthest bar, tension positive")
        aci318.phi(work, capacity.column.transverse)
