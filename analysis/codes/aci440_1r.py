"""Clauses of ACI 440.1R-15, for concrete with FRP bars. Each adds its steps to a working that knows its inputs."""

from functools import cache

from analysis.core.arrays import Values
from analysis.core.working import Certainty, Source, Working
from analysis.materials.sheet import Fibre

STIRRUP_STRAIN = 0.004
SHEAR_PHI = 0.75

# Concrete that is not exposed to earth and weather, and concrete that is.
_ENVIRONMENTAL_FACTORS = {"carbon": (1.0, 0.9), "glass": (0.8, 0.7), "aramid": (0.9, 0.8)}


@cache
def aci_440_1r(clause: str, certainty: Certainty = "secondary") -> Source:
    return Source(reference=f"ACI 440.1R-15, {clause}", certainty=certainty)


def design_strength(work: Working, fibre: Fibre, exposed: bool) -> float:
    """ffu, from the maker's strength `f_fk`."""
    source = aci_440_1r("6.2", "recalled")
    title = f"Environmental factor of {fibre} fibre in concrete {'' if exposed else 'not '}exposed to earth and weather"
    work.state("C_E", _ENVIRONMENTAL_FACTORS[fibre][exposed], "", title, source)
    return work.derive("f_fu", "C_E * f_fk", "MPa", "Design strength of the FRP", source)


def concrete_shear(work: Working) -> float:
    """Vc with FRP main bars, from `b`, `d`, `f_c`, `E_c` and the bars' `A_l` and `E_l`."""
    source = aci_440_1r("8.2")
    work.derive("rho", "A_l / (b * d)", "", "Ratio of the tension bars")
    work.derive("n", "E_l / E_c", "", "Modular ratio")
    work.derive(
        "k", "sqrt(2 * rho * n + (rho * n)**2) - rho * n", "", "Depth of the cracked neutral axis, over d", source
    )
    return work.derive("V_c", "0.4 * sqrt(f_c) * b * k * d", "kN", "Share of the concrete, with FRP bars", source, True)


def bend_strength(work: Working) -> float:
    """ffb, from `f_fu` and the bend's radius over the bar's diameter, `r_bd`."""
    equation = "min(0.05 * r_bd + 0.3, 1) * f_fu"
    return work.derive("f_fb", equation, "MPa", "Strength at the bend", aci_440_1r("6.2.1", "recalled"))


def widest_spacing(work: Working) -> float:
    source = aci_440_1r("8.3", "recalled")
    return work.derive("s_max", "min(d / 2, 600)", "mm", "Widest spacing", source, True)


def minimum_stirrups(work: Working) -> float:
    """From `b`, `s` and `f_fv`."""
    source = aci_440_1r("8.2.2", "recalled")
    return work.derive("A_min", "0.35 * b * s / f_fv", "mm²", "Least area of FRP stirrups", source, True)


def effective_inertia(work: Working) -> Values:
    """Ie of a cracked beam, from `m` = Mcr/Ma, `I_g` and `I_cr`."""
    source = aci_440_1r("7.3.2.2")
    work.derive("gamma", "1.72 - 0.72 * m", "", "Allowance for the uncracked lengths", source)
    equation = "min(I_cr / (1 - gamma * m**2 * (1 - I_cr / I_g)), I_g)"
    return work.derive("I_e", equation, "mm⁴", "Effective inertia", source)
