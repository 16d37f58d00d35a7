"""The section at failure on one load's ray: the state that a checker can add up by hand."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.columns.capacity import TO_NEWTONS, Rating
from analysis.columns.result import BarState, FailureState, Forces, Strip
from analysis.core.arrays import Floats, Values
from analysis.materials.concrete import Curve, FailureCurve, StressBlock
from analysis.section.layered import Planes, Section, concrete_forces
from analysis.section.surface import POLE, Surface

_STRIPS = 10


@dataclass(frozen=True)
class _Bands(Curve):
    """One range of strain of a curve for each state; with no curve, a unit stress, whose force is the area."""

    curve: FailureCurve | None
    low: Floats
    high: Floats

    gauss_points = 4

    @property
    def breaks(self) -> Sequence[Values]:
        return [np.clip(strain, self.low, self.high) for strain in (self.curve.breaks if self.curve else (0, np.inf))]

    def stress(self, strain: Floats) -> Floats:
        return self.curve.stress(strain) if self.curve else np.ones_like(strain)


def _strips(section: Section, curve: FailureCurve, planes: Planes) -> tuple[Strip, ...]:
    curvature, height = planes.curvature[0], 2 * section.outline.reach(planes.cos, planes.sin)[0]
    depth = np.linspace(0, min(curve.ultimate_strain / curvature, height), _STRIPS + 1)
    strain, each = curve.ultimate_strain - curvature * depth, Planes(*(np.repeat(values, _STRIPS) for values in planes))
    area = concrete_forces(section.outline, _Bands(None, strain[1:], strain[:-1]), each)[0]
    force, mx, my = concrete_forces(section.outline, _Bands(curve, strain[1:], strain[:-1]), each)
    columns = (
        depth[:-1],
        depth[1:],
        area,
        (strain[1:] + strain[:-1]) / 2,
        force / area,
        force / 1e3,
        my / force,
        mx / force,
    )
    return tuple(Strip(**dict(zip(Strip.model_fields, row, strict=True))) for row in (np.round(columns, 9) + 0.0).T)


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
    depths = (curve.ultimate_strain - strain[:, 0]) / planes.curvature
    columns = section.x, section.y, section.area, depths, strain[:, 0], stress[:, 0], displaced[:, 0]
    return FailureState(
        wrapped=wrapped,
        angle=round(float(np.degrees(np.arctan2(planes.sin[0], planes.cos[0]))), 4) % 360,
        depth=None if at_pole else float(curve.ultimate_strain / planes.curvature[0]),
        top_strain=curve.ultimate_strain,
        concrete=as_forces(concrete),
        steel=as_forces(steel),
        nominal=as_forces(concrete + steel),
        bars=tuple(
            BarState(
                x=x, y=y, area=a, depth=None if at_pole else z, strain=e, stress=s, displaced=d, force=a * (s - d) / 1e3
            )
            for x, y, a, z, e, s, d in zip(*(values.tolist() for values in columns), strict=True)
        ),
        strips=() if at_pole or isinstance(curve, StressBlock) else _strips(section, curve, planes),
    )
