from analysis.core.working import Source, Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.confinement import parabola_line as shared
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket

_SOURCE = Source(reference="Lam and Teng (2003)", certainty="secondary")


def hoop_strain_by_fibre(work: Working, jacket: Jacket) -> None:
    efficiency = jacket.by_fibre(carbon=0.586, glass=0.624, aramid=0.851)
    work.state("kappa_eps", efficiency, "", "Strain efficiency of the fibre", _SOURCE)
    work.derive("eps_fe", "kappa_eps * eps_fu", "", shared.HOOP_STRAIN, _SOURCE)


def _curve(work: Working, jacket: Jacket, settings: Settings) -> ParabolaLine:
    shared.hoop_strain(work, settings, lambda: hoop_strain_by_fibre(work, jacket))
    shared.confining_pressure(work, _SOURCE)
    shared.confined_strength(work, settings, "f_c + 3.3 * kappa_a * f_l", _SOURCE)
    shared.ultimate_strain(work, 1.75, _SOURCE)
    return shared.curve_through_ultimate(work, settings)


MODEL = Model("lam-teng-2003", "Lam and Teng 2003", _curve, takes_constants=True)
