"""Campione and Miraglia's curve. Its use for rectangles, with the longer side, and the 0.003 floor are our own."""

from analysis.core.working import Source, Working
from analysis.materials.confinement.mirmiran import RoundedBilinear
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket

_SOURCE = Source(reference="Campione and Miraglia", certainty="recalled")


def _curve(work: Working, jacket: Jacket, settings: Settings) -> RoundedBilinear:
    work.derive("f_r", "f_fu * (0.85 * 2 * r / h + 0.15)", "MPa", "Stress in the wrap at rupture", _SOURCE)
    work.derive("f_l", "2 * t * f_r / h", "MPa", "Confining pressure", _SOURCE)
    work.derive("r_l", "f_l / f_c", "", "Confinement ratio")
    effective = "1 - ((b - 2 * r)**2 + (h - 2 * r)**2) / (3 * (b * h - (4 - pi) * r**2))"
    work.derive("k_c", effective, "", "Confined share of the section", _SOURCE)
    strain = "max(eps_0 + (4 * t / h) * f_r**2 / (E_f * (f_c + k_c * f_l)), 0.003)"
    work.derive("eps_ccu", strain, "", "Ultimate strain", _SOURCE)
    work.derive("beta", "2 * k_c * f_l / (E_c * eps_ccu - f_c)", "", "Hardening ratio", _SOURCE)
    # The published form, fc·(β·x + (1 − β)·x/(1 + x³)^(1/3)) with x = Ec·ε/fc, is this curve with these three values.
    work.derive("E_1", "E_c", "MPa", "First slope of the curve", _SOURCE)
    work.derive("E_2", "beta * E_c", "MPa", "Second slope of the curve", _SOURCE)
    work.derive("f_0", "(1 - beta) * f_c", "MPa", "Intercept of the second slope", _SOURCE)
    return RoundedBilinear(work["eps_ccu"], work["E_c"], work["E_2"], work["f_0"], 3.0)


MODEL = Model("campione-miraglia", "Campione and Miraglia", _curve, parabola_line=False)
