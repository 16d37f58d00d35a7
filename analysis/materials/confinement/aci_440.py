"""Lam and Teng's model as ACI 440.2R-17 adopts it."""

from analysis.core.sources import aci_440
from analysis.core.working import Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.confinement import parabola_line as shared
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket


def eccentric_hoop_strain(work: Working) -> None:
    work.derive("eps_fe", "min(0.004, 0.55 * eps_fu)", "", shared.HOOP_STRAIN, aci_440("12.2"))


def curve_from_hoop_strain(work: Working, settings: Settings) -> ParabolaLine:
    source = aci_440("12.1")
    shared.confining_pressure(work, source)
    shared.confined_strength(work, settings, "f_c + 0.95 * 3.3 * kappa_a * f_l", source)
    shared.ultimate_strain(work, 1.5, source)
    return shared.curve_through_ultimate(work, settings, source)


def _curve(work: Working, jacket: Jacket, settings: Settings) -> ParabolaLine:
    shared.hoop_strain(work, settings, lambda: eccentric_hoop_strain(work))
    return curve_from_hoop_strain(work, settings)


MODEL = Model("aci-440", "ACI 440", _curve, takes_constants=True)
