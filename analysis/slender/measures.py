"""What is read off a load path: moments, rotation, energy and ductility. Units are N and mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.core.arrays import Floats
from analysis.slender.path import Path
from analysis.slender.result import CurvatureProfile, EnvelopePoint, LoadPath, series


@dataclass(frozen=True)
class Measures:
    path: Path

    @cached_property
    def station(self) -> int:
        """Where the moment is largest at the peak load: the base, unless the column is pinned."""
        path = self.path
        return int(np.abs(path.eccentricity + path.member.offsets @ path.curvature[path.peak]).argmax())

    @cached_property
    def moments(self) -> Floats:
        """Rows of first- and second-order moments there, with their sum positive at the peak."""
        moments = np.array(self.path.moments(self.station))
        return np.asarray(moments * np.sign(moments[:, self.path.peak].sum()))

    @cached_property
    def rotation(self) -> Floats:
        return np.array([self.path.member.rotation(row) for row in self.path.curvature])

    @property
    def peak_load(self) -> float:
        return float(self.path.load.max())

    @property
    def peak_deflection(self) -> float:
        return self.path.member.deflection(self.path.curvature[self.path.peak])

    def energy(self, last_step: int | None = None) -> float:
        """The area under moment–rotation, to a step or to the end."""
        steps = slice(None if last_step is None else last_step + 1)
        return float(np.trapezoid(self.moments.sum(axis=0)[steps], self.rotation[steps]))

    @property
    def linear_energy(self) -> float | None:
        """Up to first yield: a bar yields, or the concrete reaches the strain of its unconfined peak."""
        if self.path.first_yield is None:
            return None
        # A column that unwinds from double curvature can reverse the moment, and then the areas mean nothing.
        linear = self.energy(self.path.first_yield)
        return linear if linear > 0 and self.energy() > 0 else None

    @property
    def ductility(self) -> float | None:
        return self.energy() / self.linear_energy if self.linear_energy else None

    @property
    def fails_unwrapped(self) -> bool:
        """In a partly wrapped column, whether the path ends in the unwrapped length."""
        member = self.path.member
        return len(member.zones) > 1 and not member.zone_of(self.path.critical).section.wrapped

    def envelope_point(self) -> EnvelopePoint:
        first, second = self.moments[:, self.path.peak] / 1e6
        return EnvelopePoint(
            load=self.peak_load / 1e3,
            first_order_moment=first,
            second_order_moment=second,
            fails_unwrapped=self.fails_unwrapped,
        )

    def load_path(self) -> LoadPath:
        path = self.path
        side = np.sign(path.curvature[-1, path.critical])
        return LoadPath(
            load=series(path.load / 1e3),
            deflection=series(path.member.deflection(row) for row in path.curvature),
            rotation=series(self.rotation),
            first_order_moment=series(self.moments[0] / 1e6),
            second_order_moment=series(self.moments[1] / 1e6),
            failing_moment=series(side * np.sum(path.moments(path.critical), axis=0) / 1e6),
            failing_curvature=series(side * path.curvature[:, path.critical] * 1e3),
            peak=path.peak,
            first_yield=path.first_yield,
            hinge_opened=path.hinge_opened,
        )

    def curvature_profile(self) -> CurvatureProfile:
        level, at_peak = self.path.member.whole_height(self.path.curvature[self.path.peak])
        _, at_end = self.path.member.whole_height(self.path.curvature[-1])
        return CurvatureProfile(level=series(level), at_peak=series(at_peak * 1e3), at_end=series(at_end * 1e3))
