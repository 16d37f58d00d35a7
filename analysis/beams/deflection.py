"""The `beam-deflection` task: layered moment–curvature, moment–area along the span, and the service check."""

import numpy as np

from analysis.beams.closed_forms import closed_form_deflections, derive_closed_forms, midspan_moment
from analysis.beams.deflection_job import (
    BarState,
    DeflectionJob,
    DeflectionResult,
    LoadPoint,
    LoadState,
    Stage,
    Station,
)
from analysis.beams.model import section_of, span_of
from analysis.beams.service import service_checks
from analysis.beams.span import Span
from analysis.beams.verdict import verdict_of
from analysis.core.arrays import Floats
from analysis.core.sources import OWN
from analysis.core.task import Progress, no_progress
from analysis.core.working import Working, not_checked
from analysis.materials.tension import KAMALI_PAPER, Tension, law_in_words
from analysis.section.moment_curvature import BeamSection, Failure, MomentCurvature

FAILURES: dict[Failure, str] = {"concrete-crushing": "the concrete crushes", "bar-rupture": "the bars rupture"}
_STATIONS = 11
_DEEP_BEAM_RATIO = 4
_LARGE_STEEL_STRAIN = 0.05


def check_deflection(job: DeflectionJob, progress: Progress = no_progress) -> DeflectionResult:
    work = Working("Concrete")
    section = section_of(job, work=work)
    curve = section.trace()
    _state_curve(work, section, curve)
    at_crack = curve
    if job.tension.law != "none":
        at_crack = section_of(job, Tension(law="none")).trace()
        work.state("M_n0", at_crack.capacity / 1e6, "kN·m", "The same without tension stiffening, as at a crack", OWN)

    work.heading("Deflection under the service load")
    span = span_of(job, work)
    *points, service = _load_points(job, span, curve)
    work.given("kN", P=service.load)
    midspan_moment(work, job)
    limit = None
    stations = () if service.deflection is None else _state_deflection(work, span, curve, service.deflection)
    if job.span_ratio is not None:
        work.given(n=job.span_ratio)
        limit = work.derive("delta_lim", "L / n", "mm", "Limit on the deflection")
    if service.closed_forms["bischoff"] is not None:
        derive_closed_forms(work, job)

    peak = int(curve.moment.argmax())
    capacity = _stage(span, curve.moment[peak], curve.curvature[peak])
    checks = service_checks(job, service, limit, curve, at_crack)
    ratios = [check.demand / limit for check in checks if limit and check.unit == "mm" and check.demand is not None]
    bars = _bars_at_failure(section, curve)
    return DeflectionResult(
        deflections=tuple(point.deflection for point in points),
        loads=tuple(points),
        service=service,
        stations=stations,
        limit=limit,
        dc=max(ratios, default=None),
        verdict=verdict_of(checks, "deflection"),
        cracking=_stage(span, curve.cracking.moment, curve.cracking.curvature),
        first_yield=_stage(span, curve.first_yield.moment, curve.first_yield.curvature) if curve.first_yield else None,
        capacity=capacity,
        failure=curve.failure,
        bars_at_failure=bars,
        checks=checks,
        not_checked=not_checked(checks),
        steps=work.groups(),
        warnings=tuple(_warnings(job, curve, at_crack, points, service, bars)),
        assumptions=_assumptions(job),
    )


def _stage(span: Span, moment: float, curvature: float) -> Stage:
    return Stage(moment=moment / 1e6, curvature=curvature, load=span.load_at(moment) / 1e3)


def _load_points(job: DeflectionJob, span: Span, curve: MomentCurvature) -> list[LoadPoint]:
    """The job's loads, then the service load."""
    loads = np.array([*job.loads, job.checked_load])
    deflections = span.midspan_deflections(curve, loads * 1e3)
    closed = closed_form_deflections(job, loads)
    capacity = span.load_at(curve.capacity) / 1e3
    points = []
    for index, moment in enumerate(span.midspan_moment(loads * 1e3)):
        state = _state(moment, deflections[index], curve)
        carried, elastic = state != "beyond-capacity", state in ("uncracked", "cracked")
        points.append(
            LoadPoint(
                load=loads[index],
                moment=moment / 1e6,
                deflection=deflections[index] if carried else None,
                state=state,
                closed_forms={name: values[index] if elastic else None for name, values in closed.items()},
                reason=None if carried else _beyond_capacity(capacity, curve),
            )
        )
    return points


def _state(moment: float, deflection: float, curve: MomentCurvature) -> LoadState:
    if np.isnan(deflection):
        return "beyond-capacity"
    if moment <= curve.cracking.moment:
        return "uncracked"
    return "yielded" if curve.first_yield and moment > curve.first_yield.moment else "cracked"


def _fails_on_cracking(curve: MomentCurvature) -> bool:
    """Whether the peak is the one that cracking ends, which the bars never regain."""
    peak = curve.curvature[curve.moment.argmax()]
    return bool(peak < (curve.first_yield or curve.ultimate).curvature / 2)


def _beyond_capacity(capacity: float, curve: MomentCurvature) -> str:
    if capacity <= 0:
        return "The beam cannot carry its own weight."
    event = "it cracks, and the bars cannot take over" if _fails_on_cracking(curve) else FAILURES[curve.failure]
    return f"The beam fails in bending at a total load of {capacity:.1f} kN: {event}."


def _state_curve(work: Working, section: BeamSection, curve: MomentCurvature) -> None:
    law, source = law_in_words(section.concrete)
    work.heading(
        "Layered section",
        f"Each curvature is solved for the neutral axis that leaves no axial force. Beyond cracking, {law}.",
    )
    work.state("M_cr", curve.cracking.moment / 1e6, "kN·m", "Moment at which the bottom fibre cracks", KAMALI_PAPER)
    if curve.first_yield:
        work.state("M_y", curve.first_yield.moment / 1e6, "kN·m", "Moment at which the steel first yields", source)
    event = FAILURES[curve.failure]
    work.state("kappa_u", curve.ultimate.curvature, "1/mm", f"Curvature at which {event}", OWN)
    work.state("c_u", curve.ultimate.depth, "mm", "Depth of the neutral axis then")
    work.derive("eps_c", "kappa_u * c_u", "", "Strain of the top fibre then; the concrete crushes at 0.003", OWN)
    work.state("M_n", curve.capacity / 1e6, "kN·m", "Largest moment on the curve", source)


def _state_deflection(work: Working, span: Span, curve: MomentCurvature, deflection: float) -> tuple[Station, ...]:
    """Returns the curvatures along the half span, from which a checker can sum the deflection."""
    x = np.linspace(0, span.length / 2, _STATIONS)
    moment: Floats = span.moment(work["P"] * 1e3, x)
    curvature = np.interp(moment, *curve.under_rising_load())
    title = "Curvature at midspan: the first that reaches that moment"
    work.state("kappa_a", curvature[-1], "1/mm", title, KAMALI_PAPER)
    title = "Deflection at midspan: the moment of the area under curvature, from a support to midspan"
    work.state("delta", deflection, "mm", title, KAMALI_PAPER)
    return tuple(Station(x=x[i], moment=moment[i] / 1e6, curvature=curvature[i]) for i in range(_STATIONS))


def _bars_at_failure(section: BeamSection, curve: MomentCurvature) -> tuple[BarState, ...]:
    state = curve.ultimate
    strain, stress, displaced = section.bar_stresses(np.array([state.curvature]), np.array([state.depth]))
    rows = np.hstack([section.bars.depth, strain, stress, displaced, section.bars.area * (stress - displaced) / 1e3])
    return tuple(BarState(**dict(zip(BarState.model_fields, row, strict=True))) for row in rows.tolist())


def _warnings(
    job: DeflectionJob,
    curve: MomentCurvature,
    at_crack: MomentCurvature,
    points: list[LoadPoint],
    service: LoadPoint,
    bars: tuple[BarState, ...],
) -> list[str]:
    warnings = []
    if job.tension.law != "none":
        warnings.append(
            "Kamali, Mousavi and Ghasemi found their own fitted tension law unconservative on average: the measured "
            "deflections were larger. Hsu and Zhu's law was further out still, in the same direction."
        )
    if beyond := [point for point in points if point.reason]:
        warnings.append(f"{len(beyond)} of the {len(points)} loads cannot be carried. {beyond[0].reason}")
    if _fails_on_cracking(at_crack):
        warnings.append(
            "The bars carry less than the cracking moment: the beam would fail without warning on cracking."
        )
    if any(at_crack.capacity < point.moment * 1e6 <= curve.capacity for point in (*points, service)):
        warnings.append(
            f"Without tension stiffening, as at a crack, the section carries only {at_crack.capacity / 1e6:.1f} kN·m. "
            "Do not rely on a load whose moment is above that."
        )
    if (strain := -min(bar.strain for bar in bars)) > _LARGE_STEEL_STRAIN and curve.failure == "concrete-crushing":
        warnings.append(f"The steel reaches a strain of {strain:.3f} before the concrete crushes, and may break first.")
    if job.span < _DEEP_BEAM_RATIO * job.depth:
        warnings.append("The span is under four times the depth. Shear adds to the deflection of so deep a beam.")
    return warnings


def _assumptions(job: DeflectionJob) -> tuple[str, ...]:
    return (
        "The deflection is immediate only, on first loading and in bending: no creep, shrinkage or shear deformation.",
        "A simply supported rectangle of normal-weight concrete. Plane sections stay plane, and bars do not slip.",
        "Concrete follows Hognestad's parabola and crushes at 0.003. Bars displace it, in tension too.",
        "FRP bars are linear up to rupture, in compression too. Steel is bilinear.",
        f"The beam's own weight is {'added to each load' if job.self_weight else 'left out'}.",
        "Crack widths and the creep rupture of FRP bars are not checked.",
    )
