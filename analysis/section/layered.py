"""Forces on a section from plane strain states, many states in one call. Units are N and mm."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from analysis.core.arrays import Floats, Values, take
from analysis.materials.concrete import Curve
from analysis.materials.steel import Steel
from analysis.section.outline import Circle, Rectangle

_LEAST_CURVATURE = 1e-30  # uniform strain then puts every break at a finite level far outside the section


class Planes(NamedTuple):
    """Strain = centre_strain + curvature·(x·cos + y·sin), with curvature ≥ 0; one entry a state."""

    cos: Floats
    sin: Floats
    centre_strain: Floats
    curvature: Floats

    @classmethod
    def about_x(cls, centre_strain: Floats, curvature: Floats) -> "Planes":
        """Bending about x alone. Positive curvature compresses the +y face."""
        return cls(np.zeros_like(curvature), np.where(curvature < 0, -1.0, 1.0), centre_strain, np.abs(curvature))

    def strain_at(self, x: Floats, y: Floats) -> Floats:
        """Points × states."""
        slope_x, slope_y = self.curvature * self.cos, self.curvature * self.sin
        return self.centre_strain + x[:, None] * slope_x + y[:, None] * slope_y


def concrete_forces(outline: Rectangle | Circle, curve: Curve, planes: Planes) -> Floats:
    """P, Mx and My (3 × states) of the whole outline, about its centroid."""
    states = len(planes.cos)
    curvature = np.maximum(planes.curvature, _LEAST_CURVATURE)
    levels = np.array([(strain - planes.centre_strain) / curvature for strain in curve.breaks])
    force, along, across = np.zeros((3, states))
    for rows, level, area, offset in outline.layers(planes.cos, planes.sin, levels, curve.gauss_points):
        layer_force = area * take(curve, rows).stress(planes.centre_strain[rows] + curvature[rows] * level)
        force += np.bincount(rows, layer_force.sum(axis=0), states)
        along += np.bincount(rows, (layer_force * level).sum(axis=0), states)
        across += np.bincount(rows, (layer_force * offset).sum(axis=0), states)
    return np.array([force, along * planes.sin + across * planes.cos, along * planes.cos - across * planes.sin])


@dataclass(frozen=True, eq=False)
class Section:
    """An outline with steel bars."""

    outline: Rectangle | Circle
    x: Floats
    y: Floats
    area: Floats
    steel: Steel
    deduct_bars: bool = True

    def displaced_stress(self, curve: Curve, planes: Planes, strain: Floats) -> Values:
        """The concrete stress to take off each bar (bars × states)."""
        if not self.deduct_bars:
            return np.zeros_like(strain)
        spread = np.sqrt(self.area / np.pi)[:, None] * np.maximum(planes.curvature, _LEAST_CURVATURE)
        return curve.displaced_stress(strain, spread)

    def sum_over_bars(self, stress: Floats) -> Floats:
        """P, Mx and My (3 × states) of bar stresses (bars × states)."""
        # einsum, since a threaded matrix product costs more CPU than it saves at this size.
        return np.einsum("kb,bs->ks", np.array([self.area, self.area * self.y, self.area * self.x]), stress)

    def forces(self, curve: Curve, planes: Planes) -> Floats:
        """P, Mx and My (3 × states) of concrete and bars together."""
        strain = planes.strain_at(self.x, self.y)
        net_stress = self.steel.stress(strain) - self.displaced_stress(curve, planes, strain)
        return concrete_forces(self.outline, curve, planes) + self.sum_over_bars(net_stress)
