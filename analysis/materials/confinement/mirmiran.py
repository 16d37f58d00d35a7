"""Samaan, Mirmiran and Shahawy's curve. The shape factor for rectangles and the 0.003 floor are our own."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats, Values
from analysis.core.working import Source, Working
from analysis.materials.concrete import TwoSlopeCurve
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket

_SOURCE = Source(reference="Samaan, Mirmiran and Shahawy", certainty="recalled")


@dataclass(frozen=True)
class RoundedBilinear(TwoSlopeCurve):
    """Richard and Abbott's curve: slope `modulus` bending into a line of `second_slope` from `intercept`."""

    intercept: Values
    sharpness: float

    gauss_points = 4

    @property
    def equation(self) -> str:
        power = f"{self.sharpness:g}"
        return f"σ = u/(1 + (u/f0)^{power})^(1/{power}) + E2·ε, with u = (E1 − E2)·ε."

    @property
    def breaks(self) -> Sequence[Values]:
        knee = self.intercept / (self.modulus - self.second_slope)
        return 0.0, 0.3 * knee, knee, 2.2 * knee, 6 * knee, np.inf

    def stress(self, strain: Floats) -> Floats:
        elastic = (self.modulus - self.second_slope) * np.maximum(strain, 0)
        bend = (1 + (elastic / self.intercept) ** self.sharpness) ** (1 / self.sharpness)
        return elastic / bend + self.second_slope * strain


def _curve(work: Working, jacket: Jacket, settings: Settings) -> RoundedBilinear:
    work.derive("f_l", "kappa_a * 2 * f_fu * t / D", "MPa", "Confining pressure at rupture", _SOURCE)
    work.derive("r_l", "f_l / f_c", "", "Confinement ratio")
    work.derive("E_1", "3950 * sqrt(f_c)", "MPa", "First slope of the curve", _SOURCE, True)
    work.derive("E_2", "245.61 * f_c**0.2 + 1.3456 * E_f * t / D", "MPa", "Second slope of the curve", _SOURCE, True)
    work.derive("f_0", "0.872 * f_c + 0.371 * f_l + 6.258", "MPa", "Intercept of the second slope", _SOURCE, True)
    work.derive("eps_ccu", "max((f_c + 6 * f_l**0.7 - f_0) / E_2, 0.003)", "", "Ultimate strain", _SOURCE, True)
    return RoundedBilinear(work["eps_ccu"], work["E_1"], work["E_2"], work["f_0"], 1.5)


MODEL = Model("mirmiran", "Mirmiran", _curve, parabola_line=False)
