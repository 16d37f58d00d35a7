"""Circular sections as fixed layers that remember their strain, so that they unload elastically.

Units are N, mm and MPa. Compression is positive, and positive curvature compresses the +y side.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from analysis.core.arrays import Floats
from analysis.materials.steel import Steel
from analysis.section.outline import Circle

TABLE_STEP = 1e-5
STRIPS = 64


class Material(Protocol):
    def respond(self, strain: Floats, plastic: Floats) -> tuple[Floats, Floats, Floats]:
        """Stress, tangent modulus and new plastic strain, given the plastic strain so far."""


@dataclass(frozen=True)
class ConcreteLaw:
    """Follows its curve while the strain grows, unloads along its initial slope, and takes no tension."""

    stresses: Floats
    slopes: Floats

    @classmethod
    def tabulate(cls, curve: Callable[[Floats], Floats], last_strain: float) -> "ConcreteLaw":
        stresses = curve(np.arange(0, last_strain + 2 * TABLE_STEP, TABLE_STEP))
        return cls(stresses[:-1], np.diff(stresses) / TABLE_STEP)

    def on_curve(self, strain: Floats) -> tuple[Floats, Floats]:
        squeezed = np.maximum(strain, 0.0)
        row = np.minimum(squeezed / TABLE_STEP, len(self.slopes) - 1).astype(np.intp)
        slope = self.slopes[row]
        return self.stresses[row] + slope * (squeezed - row * TABLE_STEP), slope

    def respond(self, strain: Floats, plastic: Floats) -> tuple[Floats, Floats, Floats]:
        modulus = self.slopes[0]
        limit, slope = self.on_curve(strain)
        elastic = modulus * (strain - plastic)
        # The margin keeps a layer that has just converged on its curve from flickering off it.
        loading = elastic >= limit - 1e-9
        stress = np.maximum(np.minimum(elastic, limit), 0.0)
        tangent = np.where(loading, slope, modulus * (elastic > 0))
        return stress, tangent, np.where(loading, strain - limit / modulus, plastic)


@dataclass(frozen=True)
class SteelLaw:
    steel: Steel

    def respond(self, strain: Floats, plastic: Floats) -> tuple[Floats, Floats, Floats]:
        stress = self.steel.stress(strain - plastic)
        tangent = np.where(np.abs(stress) < self.steel.fy - 1e-9, self.steel.es, 0.0)
        return stress, tangent, strain - stress / self.steel.es


class Layers:
    """One material's share of a section. A negative area is material that something displaces."""

    def __init__(self, material: Material, y: Floats, area: Floats) -> None:
        self.material = material
        self.y = y
        self.moments = np.column_stack([area, area * y, area * y**2])


class StrainLimit(NamedTuple):
    """An event that happens when the strain at `y`, measured towards the compressed face, reaches `strain`."""

    event: str
    y: float
    strain: float


class Response(NamedTuple):
    forces: Floats
    """A row of (P, M) for each strain state."""
    tangent: Floats
    """A row of (∂P/∂ε, ∂P/∂κ = ∂M/∂ε, ∂M/∂κ) for each."""
    plastic: tuple[Floats, ...]


@dataclass(frozen=True)
class LayeredCircle:
    radius: float
    parts: tuple[Layers, ...]
    first_yield: tuple[StrainLimit, ...]
    failure: tuple[StrainLimit, ...]
    wrapped: bool = False

    def unstrained(self, count: int) -> tuple[Floats, ...]:
        return tuple(np.zeros((count, len(part.y))) for part in self.parts)

    def respond(self, strain: Floats, curvature: Floats, plastic: tuple[Floats, ...]) -> Response:
        forces, tangent, updated = np.zeros((len(strain), 2)), np.zeros((len(strain), 3)), []
        for part, before in zip(self.parts, plastic, strict=True):
            stress, modulus, after = part.material.respond(strain[:, None] + curvature[:, None] * part.y, before)
            forces += stress @ part.moments[:, :2]
            tangent += modulus @ part.moments
            updated.append(after)
        return Response(forces, tangent, tuple(updated))


def usage(limits: tuple[StrainLimit, ...], strain: Floats, curvature: Floats) -> Floats:
    """How much of each limit (rows) each strain state (columns) has used."""
    return np.array([(strain + np.abs(curvature) * limit.y) / limit.strain for limit in limits])


def ring_layers(material: Material, outer: float, inner: float = 0.0) -> Layers:
    """A ring between two diameters, or a full circle, as strips that thin towards the edges."""
    cuts = -outer / 2 * np.cos(np.linspace(0, np.pi, STRIPS + 1))
    area, moment = _strips(outer, cuts) - (_strips(inner, cuts) if inner else 0.0)
    return Layers(material, moment / area, area)


def _strips(diameter: float, cuts: Floats) -> Floats:
    """The area and first moment of a circle between each pair of cuts."""
    (points,) = Circle.model_construct(diameter=diameter).layers(np.zeros(1), np.ones(1), cuts[:, None], 1)
    strip = np.searchsorted(cuts, points.level.mean(axis=0)) - 1
    return np.array([np.bincount(strip, (points.area * arm).sum(axis=0), STRIPS) for arm in (1, points.level)])
