"""Moments and deflections along a simply supported span, by moment–area. Units are N and mm."""

from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats, Values
from analysis.section.moment_curvature import MomentCurvature

_GAUSS = (0.5 + np.array([-0.5, 0.5]) / np.sqrt(3))[:, None, None]
_TINY = 1e-30


@dataclass(frozen=True)
class Span:
    """Two equal loads `shear_span` from the supports, or a uniform load if it is None; and a weight per length."""

    length: float
    shear_span: float | None
    weight: float = 0.0

    def moment(self, load: Values, x: Values) -> Values:
        """At `x` from a support, up to midspan, under a total load."""
        parabola = x * (self.length - x) / 2
        applied = parabola / self.length if self.shear_span is None else np.minimum(x, self.shear_span) / 2
        return load * applied + self.weight * parabola

    def midspan_moment(self, load: Values) -> Values:
        return self.moment(load, self.length / 2)

    def load_at(self, midspan_moment: Values) -> Values:
        own = self.midspan_moment(0.0)
        return (midspan_moment - own) / (self.midspan_moment(1.0) - own)

    def midspan_deflections(self, curve: MomentCurvature, loads: Floats) -> Floats:
        """NaN for a load beyond the capacity."""
        _, _, first_moment = self._areas(curve, loads[:, None], np.empty(0))
        carried = self.midspan_moment(loads) <= curve.capacity * (1 + 1e-12)
        return np.where(carried, first_moment.sum(axis=1), np.nan)

    def shape(self, curve: MomentCurvature, load: float, x: Floats) -> Floats:
        """Deflections at `x`, from a support up to midspan."""
        (ends,), (area,), (first_moment,) = self._areas(curve, np.array([[load]]), x)
        before = ends <= x[:, None]
        return (before * first_moment).sum(axis=1) + x * (~before * area).sum(axis=1)

    def _areas(self, curve: MomentCurvature, loads: Floats, stations: Floats) -> tuple[Floats, Floats, Floats]:
        """Pieces of the half span (loads × pieces): their ends, the area under curvature, and its moment.

        Pieces end wherever the curve has a point, so a jump in curvature is never smeared and two Gauss points
        are exact.
        """
        moments, curvatures = curve.under_rising_load()
        fixed = np.concatenate([[0, self.shear_span or 0, self.length / 2], stations]) + np.zeros_like(loads)
        cuts = np.sort(np.concatenate([fixed, self._position(loads, moments)], axis=1), axis=1)
        length = np.diff(cuts)
        x = cuts[:, :-1] + length * _GAUSS
        area = np.interp(self.moment(loads, x), moments, curvatures) * (length / 2)
        return cuts[:, 1:], area.sum(axis=0), (area * x).sum(axis=0)

    def _position(self, loads: Floats, moments: Floats) -> Floats:
        """Where each moment is first reached (loads × moments), or midspan."""
        if self.shear_span is None:
            return self._reach(self.weight + loads / self.length, 0.0, moments)
        inner = self._reach(self.weight, 0.0, np.maximum(moments - loads * self.shear_span / 2, 0))
        outer = self._reach(self.weight, loads / 2, moments)
        return np.where(outer <= self.shear_span, outer, np.maximum(inner, self.shear_span))

    def _reach(self, weight: Values, shear: Values, moment: Floats) -> Floats:
        """The first root of shear·x + weight·x(L − x)/2 = moment, in the form that allows a weight of zero."""
        reaction = shear + weight * self.length / 2
        root = np.sqrt(np.maximum(reaction**2 - 2 * weight * moment, 0))
        return np.minimum(2 * moment / (reaction + root + _TINY), self.length / 2)
