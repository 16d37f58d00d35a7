"""The steps that the parabola-and-line models share."""

from collections.abc import Callable

from analysis.core.sources import MOODI_PAPER, OPTIMISATION_PAPER
from analysis.core.working import Source, Working
from analysis.materials.concrete import ParabolaLine
from analysis.materials.confinement.eccentricity import correct_for_eccentricity
from analysis.materials.confinement.model import Constants, Settings

HOOP_STRAIN = "Effective hoop strain"
FITTED = Source(reference="Fitted to the firm's tests", certainty="own")
_LIM = Source(reference="Lim and Ozbakkaloglu, in Moodi et al. (2018)", certainty="printed")


def hoop_strain(work: Working, settings: Settings, models_own: Callable[[], object]) -> None:
    """Give eps_fe: what the job asks for, or else the model's own."""
    if settings.hoop_strain is not None:
        work.state("eps_fe", settings.hoop_strain, "", f"{HOOP_STRAIN}, as entered")
    elif settings.efficiency == "lim":
        equation = "eps_fu * max(0.9 - 0.0023 * f_c - 0.75 * E_f / 1000000, 0)"
        work.derive("eps_fe", equation, "", HOOP_STRAIN, _LIM, True)
    elif settings.constants.has_efficiency_line:
        efficiency_line(work, settings.constants)
    else:
        models_own()


def efficiency_line(work: Working, constants: Constants) -> None:
    """Give eps_fe from Moodi's line in Ef [GPa] / fc, with its published or fitted constants."""
    intercept, slope = constants.efficiency_intercept, constants.efficiency_slope
    work.given(k_0=0.565 if intercept is None else intercept, k_1=0.013 if slope is None else slope)
    source = FITTED if constants.has_efficiency_line else MOODI_PAPER
    work.derive("eps_fe", "eps_fu * max(k_0 + k_1 * E_f / (1000 * f_c), 0)", "", HOOP_STRAIN, source)


def confining_pressure(work: Working, source: Source) -> None:
    work.derive("f_l", "2 * E_f * t * eps_fe / D", "MPa", "Confining pressure", source)
    work.derive("r_l", "f_l / f_c", "", "Confinement ratio")


def confined_strength(work: Working, settings: Settings, equation: str, source: Source) -> None:
    """Give f_cc from the model's equation, or from a fitted alpha."""
    if settings.constants.alpha is not None:
        work.given(alpha=settings.constants.alpha)
        equation, source = "f_c + alpha * kappa_a * f_l", FITTED
    work.derive("f_cc", equation, "MPa", "Confined strength", source)


def ultimate_strain(work: Working, base: float, source: Source) -> None:
    equation = f"eps_0 * ({base} + 12 * kappa_b * (f_l / f_c) * (eps_fe / eps_0)**0.45)"
    work.derive("eps_ccu", equation, "", "Ultimate strain of the confined concrete", source)


def curve_through_ultimate(work: Working, settings: Settings, source: Source = OPTIMISATION_PAPER) -> ParabolaLine:
    """The curve that ends at (eps_ccu, f_cc), after any eccentricity correction."""
    correct_for_eccentricity(work, settings)
    slope = work.derive("E_2", "(f_cc - f_c) / eps_ccu", "MPa", "Second slope of the curve", source)
    return ParabolaLine(work["eps_ccu"], work["E_c"], slope, work["f_c"])
