"""A second opinion: the ray's capacity from a plain mesh of squares.

It shares only the stress–strain laws with the layered section: no geometry, integration or solver.
"""

import numpy as np

from analysis.core.arrays import Floats
from analysis.core.errors import NotConverged
from analysis.materials.concrete import FailureCurve
from analysis.section.layered import Section

_CELLS = 360  # along each side
_SAMPLES = 5  # along each side of a cell, to find how much of it is concrete
_ACCEPTED_MISS = 2e-4


class SquareMesh:
    def __init__(self, section: Section, curve: FailureCurve) -> None:
        self.section, self.curve = section, curve
        outline = section.outline
        self.half_x = outline.width / 2 - outline.corner_radius
        self.half_y = outline.depth / 2 - outline.corner_radius
        fine = (np.arange(_CELLS * _SAMPLES) + 0.5) / (_CELLS * _SAMPLES) - 0.5
        past_x = np.maximum(np.abs(fine) * outline.width - self.half_x, 0)
        past_y = np.maximum(np.abs(fine) * outline.depth - self.half_y, 0)
        inside = past_x[:, None] ** 2 + past_y**2 <= outline.corner_radius**2
        share = inside.reshape(_CELLS, _SAMPLES, _CELLS, _SAMPLES).mean(axis=(1, 3))
        centres = fine.reshape(_CELLS, _SAMPLES).mean(axis=1)
        column, row = np.nonzero(share)
        self.x, self.y = centres[column] * outline.width, centres[row] * outline.depth
        self.area = share[column, row] * outline.width * outline.depth / _CELLS**2

    def forces(self, angle: float, depth: float) -> tuple[Floats, float]:
        """P, Mx and My in N and mm with the extreme fibre at failure, and the farthest bar's tensile strain."""
        section, curve, outline = self.section, self.curve, self.section.outline
        cos, sin = np.cos(angle), np.sin(angle)
        top = self.half_x * abs(cos) + self.half_y * abs(sin) + outline.corner_radius
        curvature = curve.ultimate_strain / depth

        def strain_at(x: Floats, y: Floats) -> Floats:
            return curve.ultimate_strain - curvature * (top - x * cos - y * sin)

        # A cell that the start of the curve crosses counts by the share beyond it; a stress block would jump otherwise.
        strain, start = strain_at(self.x, self.y), curve.breaks[0]
        spread = curvature * max(abs(cos) * outline.width, abs(sin) * outline.depth) / _CELLS
        share = np.clip((strain - start) / spread + 0.5, 0, 1)
        concrete = self.area * share * curve.stress(np.maximum(strain + (1 - share) * spread / 2, start))

        bar_strain = strain_at(section.x, section.y)
        stress = section.steel.stress(bar_strain)
        if section.deduct_bars:
            stress = stress - curve.displaced_stress(bar_strain, curvature * np.sqrt(section.area / np.pi))
        steel = stress * section.area
        totals = [
            concrete.sum() + steel.sum(),
            (concrete * self.y).sum() + (steel * section.y).sum(),
            (concrete * self.x).sum() + (steel * section.x).sum(),
        ]
        return np.array(totals), float(-bar_strain.min()) if bar_strain.size else 0.0

    def on_ray(self, load: Floats, angle: float, depth: float) -> tuple[Floats, float]:
        """`forces` of the state on the load's ray, searched for from a starting angle and depth."""
        from scipy.optimize import least_squares  # slow to import, and needed by reviewers only

        arms = np.array([1, self.section.outline.depth / 2, self.section.outline.width / 2])

        def direction(forces: Floats) -> Floats:
            return forces / arms / np.linalg.norm(forces / arms)

        def miss(state: Floats) -> Floats:
            return direction(self.forces(angle + state[0], depth * np.exp(state[1]))[0]) - direction(load)

        found = least_squares(miss, np.zeros(2), bounds=(-20, 20), xtol=1e-10, ftol=1e-12, gtol=1e-12, max_nfev=100)
        if np.linalg.norm(found.fun) > _ACCEPTED_MISS:
            raise NotConverged("The square mesh did not find the load's ray.")
        return self.forces(angle + found.x[0], depth * np.exp(found.x[1]))
