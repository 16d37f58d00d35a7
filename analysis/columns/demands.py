"""From a job's loads to the forces that the section must carry, with moments magnified where the column is slender."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import product

import numpy as np

from analysis.codes import slenderness
from analysis.columns.capacity import TO_NEWTONS, AciCapacity, Capacity
from analysis.columns.job import Load, Slenderness
from analysis.core.arrays import Flags, Floats, Indices, Values
from analysis.core.working import Working
from analysis.section.layered import Section

_OWN_WEIGHT = 0.35e-3  # kN/mm²: the factored weight of 10 m of column, the most by which P differs between its ends

Ends = dict[int, list[tuple[float, float]]]


@dataclass(frozen=True)
class Demands:
    """One load gives several rows when its other end, or a minimum moment of either sign, has to be tried too."""

    load: Indices
    p: Floats  # kN
    mx: Floats  # kN·m
    my: Floats
    magnifier_x: Floats  # NaN where the column is short, infinite where it buckles
    magnifier_y: Floats

    @property
    def forces(self) -> Floats:
        return np.array([self.p, self.mx, self.my]) * TO_NEWTONS

    @property
    def magnifier(self) -> Floats:
        return np.fmax(np.fmax(self.magnifier_x, self.magnifier_y), 1)

    @property
    def buckles(self) -> Flags:
        return np.isinf(self.magnifier)


def demands_of(capacity: Capacity, loads: tuple[Load, ...], kind: str) -> Demands:
    chosen = {index: load for index, load in enumerate(loads) if load.kind == kind}
    frame = capacity.column.slenderness
    ends = _ends(chosen, capacity.column.section.gross_area)
    rows: list[tuple[float, ...]]
    if frame is None or kind == "service" or not isinstance(capacity, AciCapacity):
        rows = [(index, load.p, *end, np.nan, np.nan) for index, load in chosen.items() for end in ends[index]]
    else:
        rows = _magnified(capacity, frame, chosen, ends)
    index, *values = np.array(rows, dtype=float).reshape(-1, 6).T
    return Demands(index.astype(np.intp), *values)


def _ends(loads: dict[int, Load], area: float) -> Ends:
    """Each load's moments, and those at its other end unless a load with the same axial force lists them."""
    listed: dict[tuple[float, float], list[float]] = {}
    for load in sorted(loads.values(), key=lambda load: load.p):
        listed.setdefault((load.mx, load.my), []).append(load.p)

    def unlisted(load: Load) -> bool:
        axial, slack = listed.get(load.other_end, []), _OWN_WEIGHT * area
        return bisect_left(axial, load.p - slack) == bisect_left(axial, load.p + slack)

    return {index: [(load.mx, load.my)] + [load.other_end] * unlisted(load) for index, load in loads.items()}


def end_moments(load: Load, about_x: bool) -> tuple[float, float]:
    """The larger end moment with its sign, and M1/M2."""
    here, other = (load.mx, load.mx_other) if about_x else (load.my, load.my_other)
    if other is None:
        return here, -1.0
    larger, smaller = (here, other) if abs(here) >= abs(other) else (other, here)
    return larger, -1.0 if larger == 0 or load.transverse_load else -smaller / larger


def sustained_share(frame: Slenderness, load: Load) -> float:
    return frame.beta_dns if load.beta_dns is None else load.beta_dns


def is_slender(work: Working, section: Section, frame: Slenderness, about_x: bool, gradient: Values) -> Values:
    work.given(k=frame.k_x if about_x else frame.k_y)
    work.given("mm", l_u=frame.unbraced_length)
    slenderness.radius_of_gyration(work, section, about_x)
    work.state("r_M", gradient, "", "M1/M2: negative in single curvature, and −1 without both end moments")
    return slenderness.is_slender(work, frame.braced)


def _magnified(capacity: Capacity, frame: Slenderness, loads: dict[int, Load], ends: Ends) -> list[tuple[float, ...]]:
    if not loads:
        return []
    about_x, about_y = (_axis(capacity, frame, list(loads.values()), axis) for axis in (True, False))
    rows: list[tuple[float, ...]] = []
    for (index, load), (x_magnifier, x_moments), (y_magnifier, y_moments) in zip(
        loads.items(), about_x, about_y, strict=True
    ):
        pairs = dict.fromkeys(pair for mx, my in ends[index] for pair in product(x_moments or [mx], y_moments or [my]))
        rows += [(index, load.p, mx, my, x_magnifier, y_magnifier) for mx, my in pairs]
    return rows


def _axis(capacity: Capacity, frame: Slenderness, loads: list[Load], about_x: bool) -> list[tuple[float, list[float]]]:
    """For each load, the magnifier and the moments that replace its own: none where it is short or buckles."""
    larger, gradient = np.array([end_moments(load, about_x) for load in loads]).T
    axial = np.array([load.p for load in loads])
    work = capacity.start_working()
    work.given("kN", P_u=axial)
    work.given(beta_dns=np.array([sustained_share(frame, load) for load in loads]))
    work.given("kN·m", M_2=np.abs(larger))
    slender = is_slender(work, capacity.section, frame, about_x, gradient) & (axial > 0)
    buckles = slenderness.buckling_share(work, capacity.section, about_x) >= 1
    moment = np.copysign(slenderness.magnified_moment(work), larger + 0.0)
    either_sign = (np.abs(larger) < work["M_min"]) & (not _mirrors(capacity.section, about_x))
    magnifier = np.where(slender, np.where(buckles, np.inf, work["delta"]), np.nan)
    return [
        (delta, [value, -value][: 1 + both] if np.isfinite(delta) else [])
        for delta, value, both in zip(magnifier.tolist(), moment.tolist(), either_sign.tolist(), strict=True)
    ]


def _mirrors(section: Section, about_x: bool) -> bool:
    """Whether the bars are the same with the moment about this axis reversed."""
    level, offset = (section.y, section.x) if about_x else (section.x, section.y)
    this, mirrored = (sorted(np.round([side, offset, section.area], 4).T.tolist()) for side in (level, -level))
    return this == mirrored
