"""The one capacity function: D/C of loads on a column, bare or wrapped, on either basis.

The check, the search and the diagrams all call it. Loads are P, Mx and My (3 × rows) in N and mm, and a jacket is
one for all rows or one for each.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal

import numpy as np

from analysis.codes import aci318, aci440
from analysis.columns.basis import ResearchBasis
from analysis.columns.job import Column, ColumnJob
from analysis.core.arrays import Flags, Floats, Indices, take
from analysis.core.working import Working
from analysis.materials.concrete import FailureCurve, TwoSlopeCurve, unconfined_parabola
from analysis.materials.confinement.eccentricity import MOODI_LIMIT
from analysis.materials.confinement.shape import describe_jacket, describe_section
from analysis.materials.sheet import Jacket
from analysis.section.bars import bar_arrays
from analysis.section.layered import Section
from analysis.section.outline import Circle
from analysis.section.rays import solve_rays, surely_above

TO_NEWTONS = np.array([[1e3], [1e6], [1e6]])  # from kN and kN·m
_PURE_BENDING = 1e9  # mm: the eccentricity of a moment without compression

Rule = Literal["eccentricity", "balanced-line"]


class Credit(IntEnum):
    """Whether the wrap counts for a load, and if not, why."""

    EARNED = 0
    BARE = 1
    SECTION = 2
    NO_COMPRESSION = 3
    BELOW_BALANCED = 4
    WEAK_WRAP = 5
    NO_GAIN = 6
    OUT_OF_RANGE = 7


@dataclass(frozen=True)
class Rating:
    """One entry a row. Where the axial cap is known to govern, the curve is not solved: `latitude` is NaN."""

    curve_dc: Floats
    cap_dc: Floats
    phi: Floats
    turn: Floats
    latitude: Floats
    tensile_strain: Floats
    credit: Indices

    @property
    def dc(self) -> Floats:
        return np.maximum(self.curve_dc, self.cap_dc)

    @classmethod
    def blank(cls, rows: int, credit: Credit) -> "Rating":
        zeros, unsolved = np.zeros((4, rows)), np.full((2, rows), np.nan)
        return cls(
            zeros[0], zeros[1], zeros[2] + 1, unsolved[0], unsolved[1], zeros[3], np.full(rows, credit, dtype=np.intp)
        )

    def with_rows(self, rows: Indices | Flags, other: "Rating") -> "Rating":
        """A copy in which the given rows are `other`'s, in order."""
        fields = {name: values.copy() for name, values in vars(self).items()}
        for name, values in fields.items():
            values[rows] = getattr(other, name)
        return Rating(**fields)


class Capacity(ABC):
    wrap_never_hurts: bool  # a wrapped D/C is at most the bare one
    phi: float | None  # a fixed φ on the confined curve, or None for the one that follows the strain

    def __init__(self, column: Column, deduct_bars: bool) -> None:
        self.column = column
        self.section = Section(column.section, *bar_arrays(column.bars), column.steel, deduct_bars)
        self._steel_area = column.steel_area

    def start_working(self, title: str = "") -> Working:
        """A working that knows the section and its materials."""
        column, outline, work = self.column, self.column.section, Working(title)
        radius = None if isinstance(outline, Circle) else outline.corner_radius
        describe_section(work, column.concrete.fc, outline.width, outline.depth, radius, self._steel_area)
        work.given("MPa", f_y=column.steel.fy, E_s=column.steel.es)
        work.derive("eps_y", "f_y / E_s", "", "Yield strain of the bars")
        return work

    @abstractmethod
    def bare_curve(self, work: Working) -> FailureCurve: ...

    @abstractmethod
    def wrapped_curve(self, work: Working, jacket: Jacket, load: Floats) -> TwoSlopeCurve:
        """The confined curve for one load (3 × 1) and one jacket, with its steps."""

    @abstractmethod
    def bare(self, loads: Floats) -> Rating: ...

    @abstractmethod
    def wrapped(self, loads: Floats, jacket: Jacket, bare: Rating) -> Rating:
        """`bare` is the rating of the same rows without a wrap."""

    def rate(self, loads: Floats, jacket: Jacket | None) -> Rating:
        bare = self.bare(loads)
        return self.wrapped(loads, jacket, bare) if jacket else bare

    def _on_curve(self, curve: FailureCurve, loads: Floats, credit: Credit, phi: float | None) -> Rating:
        """`phi` is a fixed factor, or None for the one that follows the farthest bar's strain."""
        hits = solve_rays(self.section, curve, loads)
        if phi is None:
            factor = aci318.phi_at(hits.tensile_strain, self.column.steel.yield_strain, self.column.transverse)
        else:
            factor = np.full_like(hits.ratio, phi)
        credits = np.full(len(factor), credit, dtype=np.intp)
        no_cap = np.zeros_like(factor)
        return Rating(hits.ratio / factor, no_cap, factor, hits.turn, hits.latitude, hits.tensile_strain, credits)


class AciCapacity(Capacity):
    wrap_never_hurts = True
    phi: float

    def __init__(self, column: Column) -> None:
        super().__init__(column, deduct_bars=True)
        self.limits = aci440.section_limits(column.section, column.concrete.fc)
        self.phi = aci318.COMPRESSION_PHI[column.transverse]

    def bare_curve(self, work: Working) -> FailureCurve:
        return aci318.stress_block(work)

    def wrapped_curve(self, work: Working, jacket: Jacket, load: Floats) -> TwoSlopeCurve:
        aci440.describe_design_jacket(work, jacket, self.column.exposure)
        return aci440.confined_curve(work, bool(aci440.nearly_concentric(self.column.section, load)[0]))

    def bare(self, loads: Floats) -> Rating:
        work = self.start_working()
        block, cap = self.bare_curve(work), 1e3 * aci318.axial_cap(work, self.column.transverse)
        # Beside pure compression the block's surface has ridges that are slow to solve, and the cap hides them all.
        solved = ~surely_above(self.section, block, loads, cap / self.phi)
        capped = replace(Rating.blank(len(solved), Credit.BARE), phi=np.full(len(solved), self.phi))
        rating = capped.with_rows(solved, self._on_curve(block, loads[:, solved], Credit.BARE, None))
        return replace(rating, cap_dc=np.maximum(loads[0], 0) / cap)

    def load_refusal(self, loads: Floats, bare: Rating, across: Rule | None = None) -> Indices:
        """What about each load stops any wrap from counting, or EARNED."""
        below = (bare.tensile_strain > self.column.steel.yield_strain) != (across == "balanced-line")
        return np.where(loads[0] <= 0, Credit.NO_COMPRESSION, np.where(below, Credit.BELOW_BALANCED, Credit.EARNED))

    def wrapped(self, loads: Floats, jacket: Jacket, bare: Rating, across: Rule | None = None) -> Rating:
        """`across` rates each load as if it lay on the other side of that step in capacity."""
        work = self.start_working()
        aci440.describe_design_jacket(work, jacket, self.column.exposure)
        axial, axial_ratio = aci440.confined_curve(work, concentric=True), work["r_l"]
        cap_dc = loads[0] / (1e3 * aci318.axial_cap(work, self.column.transverse, "f_ccd"))
        bending, bending_ratio = aci440.confined_curve(work, concentric=False), work["r_l"]

        concentric = aci440.nearly_concentric(self.column.section, loads) != (across == "eccentricity")
        credit = self.load_refusal(loads, bare, across)
        if any(limit.status == "failed" for limit in self.limits):
            credit[:] = Credit.SECTION
        weak = ~aci440.confines_enough(np.where(concentric, axial_ratio, bending_ratio))
        credit[(credit == Credit.EARNED) & weak] = Credit.WEAK_WRAP
        rows = np.flatnonzero(credit == Credit.EARNED)
        credit[rows] = Credit.NO_GAIN
        standing = replace(bare, credit=credit)
        if not rows.size:
            return standing

        strain = np.where(concentric, axial.ultimate_strain, bending.ultimate_strain)
        slope = np.where(concentric, axial.second_slope, bending.second_slope)
        curve = replace(axial, ultimate_strain=strain[rows], second_slope=slope[rows])
        confined = replace(self._on_curve(curve, loads[:, rows], Credit.EARNED, self.phi), cap_dc=cap_dc[rows])
        gains = confined.dc < bare.dc[rows]
        return standing.with_rows(rows[gains], take(confined, gains))


class ResearchCapacity(Capacity):
    wrap_never_hurts = False

    def __init__(self, column: Column, basis: ResearchBasis) -> None:
        super().__init__(column, basis.deduct_bars)
        self.basis = basis
        self.phi = None if basis.phi else 1.0

    def bare_curve(self, work: Working) -> FailureCurve:
        return unconfined_parabola(work)

    def wrapped_curve(self, work: Working, jacket: Jacket, load: Floats) -> TwoSlopeCurve:
        eccentricity, depth = self._eccentricity(load)
        return self._confined(work, jacket, float(eccentricity[0]), float(depth[0]))

    def bare(self, loads: Floats) -> Rating:
        return self._on_curve(self.bare_curve(self.start_working()), loads, Credit.BARE, self.phi)

    def wrapped(self, loads: Floats, jacket: Jacket, bare: Rating | None = None) -> Rating:
        """A row outside the model's range has an infinite D/C, and says so in `credit`."""
        work = self.start_working()
        eccentricity, depth = self._eccentricity(loads)
        curve = self._confined(work, jacket, eccentricity, depth)
        in_range = np.full(loads.shape[1], True) & curve.bends_over
        if self.basis.eccentricity == "moodi":
            in_range &= eccentricity < MOODI_LIMIT * work["D"]
        refused = replace(Rating.blank(len(in_range), Credit.OUT_OF_RANGE), curve_dc=np.full(len(in_range), np.inf))
        rated = self._on_curve(take(curve, in_range), loads[:, in_range], Credit.EARNED, self.phi)
        return refused.with_rows(in_range, rated)

    def rate(self, loads: Floats, jacket: Jacket | None) -> Rating:
        return self.wrapped(loads, jacket) if jacket else self.bare(loads)

    def _confined(
        self, work: Working, jacket: Jacket, eccentricity: Floats | float, depth: Floats | float
    ) -> TwoSlopeCurve:
        describe_jacket(work, jacket)
        if self.basis.eccentricity != "none":
            work.state("e", eccentricity, "mm", "Eccentricity of the load, M/P")
            work.given("mm", h_e=depth)
        return self.basis.confinement.curve(work, jacket, self.basis.settings)

    def _eccentricity(self, loads: Floats) -> tuple[Floats, Floats]:
        """M/P, and the section's depth in its direction."""
        outline, (p, mx, my) = self.column.section, loads
        moment = np.hypot(mx, my)
        with np.errstate(all="ignore"):
            eccentricity = np.where(p > 0, np.minimum(moment / p, _PURE_BENDING), _PURE_BENDING * (moment > 0))
            depth = np.where(moment > 0, moment / np.hypot(mx / outline.depth, my / outline.width), outline.depth)
        return eccentricity, depth


def capacity_of(job: ColumnJob) -> Capacity:
    return ResearchCapacity(job.column, job.basis) if isinstance(job.basis, ResearchBasis) else AciCapacity(job.column)
