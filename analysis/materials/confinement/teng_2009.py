from analysis.core.working import Source, Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.confinement import parabola_line as shared
from analysis.materials.confinement.lam_teng_2003 import hoop_strain_by_fibre
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket

_SOURCE = Source(reference="Teng et al. (2009)", certainty="secondary")


def _curve(work: Working, jacket: Jacket, settings: Settings) -> ParabolaLine:
    shared.hoop_strain(work, settings, lambda: hoop_strain_by_fibre(work, jacket))
    shared.confining_pressure(work, _SOURCE)
    work.derive("K", "2 * E_f * t * eps_0 / (f_c * D)", "", "Confinement stiffness ratio", _SOURCE)
    work.derive("f_cc", "f_c * (1 + 3.5 * max(K - 0.01, 0) * eps_fe / eps_0)", "MPa", "Confined strength", _SOURCE)
    work.derive("eps_ccu", "eps_0 * (1.75 + 6.5 * K**0.8 * (eps_fe / eps_0)**1.45)", "", "Ultimate strain", _SOURCE)
    return shared.curve_through_ultimate(work, settings)


MODEL = Model("teng-2009", "Teng 2009", _curve, circles_only=True)
