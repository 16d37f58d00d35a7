"""The section at failure on one load's ray: the state that a checker can add up by hand."""

import numpy as np

from analysis.columns.capacity import TO_NEWTONS, Rating
from analysis.columns.result import BarState, FailureState, Forces
from analysis.core.arrays import Floats
from analysis.materials.concrete import FailureCurve
from analysis.section.layered import Section, concrete_forces
from analysis.section.surface import POLE, Surface


def as_forces(newtons: Floats) -> Forces:
    """From N and mm, without the solver's last digits, which would print a zero as 3e-14."""
    p, mx, my = np.round(newtons.ravel() / TO_NEWTONS.ravel(), 6) + 0.0
    return Forces(p=p, mx=mx, my=my)


def failure_state(
    section: Section, curve: FailureCurve, rating: Rating, row: int, wrapped: bool
) -> FailureState | None:
    """None where the row was not solved on the curve: no load, no capacity, or well inside the axial cap's range."""
    if not 0 < rating.curve_dc[row] < np.inf:
        return None
    planes = Surface(section, curve).planes(rating.turn[[row]], rating.latitude[[row]])
    at_pole = abs(rating.latitude[row]) >= POLE
    strain = planes.strain_at(section.x, section.y)
    stress, displaced = section.steel.stress(strain), section.displaced_stress(curve, planes, strain)
    concrete, steel = concrete_forces(section.outline, curve, planes), section.sum_over_bars(stress - displaced)
    if at_pole and rating.latitude[row] < 0:
        strain = np.full_like(strain, -section.steel.yield_strain - 0.003)  # unbounded; this much gives the full φ
    columns = section.x, section.y, section.area, strain[:, 0], stress[:, 0], displaced[:, 0]
    return FailureState(
        wrapped=wrapped,
        angle=round(float(np.degrees(np.arctan2(planes.sin[0], planes.cos[0]))), 4) % 360,
        depth=None if at_pole else float(curve.ultimate_strain / planes.curvature[0]),
        top_strain=curve.ultimate_strain,
        concrete=as_forces(concrete),
        steel=as_forces(steel),
        nominal=as_forces(concrete + steel),
        bars=tuple(
            BarState(x=x, y=y, area=a, strain=e, stress=s, displaced=d, force=a * (s - d) / 1e3)
            for x, y, a, e, s, d in zip(*(values.tolist() for values in columns), strict=True)
        ),
    )
