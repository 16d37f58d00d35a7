"""The paper misprints 0.013 as 0.13, 12 as 1.2 and 0.45 as 0.25; its table 4 comes out with the values here."""

from analysis.core.sources import MOODI_PAPER
from analysis.core.working import Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.confinement import parabola_line as shared
from analysis.materials.confinement.model import Model, Settings
from analysis.materials.sheet import Jacket


def _curve(work: Working, jacket: Jacket, settings: Settings) -> ParabolaLine:
    shared.hoop_strain(work, settings, lambda: shared.efficiency_line(work, settings.constants))
    shared.confining_pressure(work, MOODI_PAPER)
    shared.confined_strength(work, settings, "f_c + 3.45 * f_l", MOODI_PAPER)
    shared.ultimate_strain(work, 1.75, MOODI_PAPER)
    return shared.curve_through_ultimate(work, settings)


MODEL = Model(
    "moodi-2018",
    "Moodi 2018",
    _curve,
    circles_only=True,
    takes_constants=True,
    fc_range=(26, 55),
    diameter_range=(100, 200),
)
