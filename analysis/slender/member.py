"""The column as stations along its height, and the deflections that their curvatures add up to.

A fixed–guided column bends antisymmetrically, so its lower half is modelled as a cantilever.
Units are N and mm.
"""

import math
from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Flags, Floats
from analysis.slender.job import Supports
from analysis.slender.layers import LayeredCircle

EFFECTIVE_LENGTH_FACTOR: dict[Supports, float] = {"fixed-guided": 1.0, "cantilever": 2.0, "pinned": 1.0}


@dataclass(frozen=True)
class Zone:
    """A length of column with one kind of section."""

    section: LayeredCircle
    stations: slice


class Member:
    def __init__(
        self, supports: Supports, height: float, pieces: list[tuple[float, LayeredCircle]], segments: int
    ) -> None:
        """`pieces` gives the length and section of each zone of the modelled length, from the base up."""
        self.supports = supports
        self.height = height
        self.length = sum(length for length, _ in pieces)
        self.radius = pieces[0][1].radius
        self.zones: list[Zone] = []
        levels: list[float] = []
        start = 0.0
        for length, section in pieces:
            # An even count puts a station at mid-height. Zones meet at two stations, as curvature jumps there.
            count = 2 * max(1, math.ceil(segments * length / self.length / 2 - 1e-9))
            self.zones.append(Zone(section, slice(len(levels), len(levels) + count + 1)))
            levels.extend(np.linspace(start, start + length, count + 1))
            start += length
        self.x = np.array(levels)
        middles = (self.x[1:] + self.x[:-1]) / 2
        self.reach = np.concatenate([[0.0], middles, [self.length]])
        """Station i stands for the length from reach[i] to reach[i + 1]."""
        self.lengths = np.diff(self.reach)
        self.offsets = self._offset_matrix()
        """Turns curvatures into each station's distance from the line of the axial load."""

    def _offset_matrix(self) -> Floats:
        """Moment–area, exact for curvature that is linear between stations."""
        matrix = np.zeros((len(self.x), len(self.x)))
        lengths = np.diff(self.x)
        for fraction in 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3):
            source = self.x[:-1] + fraction * lengths
            arm = self.length - np.maximum.outer(self.x, source)
            if self.supports == "pinned":
                arm *= np.minimum.outer(self.x, source) / self.length
            matrix[:, :-1] += arm * lengths / 2 * (1 - fraction)
            matrix[:, 1:] += arm * lengths / 2 * fraction
        return matrix

    def zone_of(self, station: int) -> Zone:
        return next(zone for zone in self.zones if station < zone.stations.stop)

    def deflection(self, curvature: Floats) -> float:
        """The sway of the top, or a pinned column's largest bow."""
        offsets = self.offsets @ curvature
        if self.supports == "pinned":
            return float(np.abs(offsets).max())
        return float(offsets[0] * self.height / self.length)

    def rotation(self, curvature: Floats) -> float:
        """The area under the curvature: to mid-height, to a cantilever's top, or half of a pinned column's."""
        if self.supports == "pinned":
            return float(self.lengths @ np.abs(curvature) / 2)
        return float(self.lengths @ curvature)

    def hinge_shares(self, station: int, length: float, free: Flags) -> Floats:
        """How much of each station lies within `length` of `station`, in its zone and clear of other hinges."""
        zone = self.zone_of(station).stations
        first, last = station, station
        while first > zone.start and free[first - 1] > 0:
            first -= 1
        while last < zone.stop - 1 and free[last + 1] > 0:
            last += 1
        low = max(self.reach[first], self.x[station] - length)
        high = min(self.reach[last + 1], self.x[station] + length)
        return np.diff(np.clip(self.reach, low, high)) / self.lengths

    def whole_height(self, curvature: Floats) -> tuple[Floats, Floats]:
        """Levels and curvatures from the base to the top."""
        if self.supports != "fixed-guided":
            return self.x, curvature
        return np.append(self.x, self.height - self.x[-2::-1]), np.append(curvature, -curvature[-2::-1])
