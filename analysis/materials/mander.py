"""Concrete confined by a spiral (Mander), and by a wrap with or without one (Spoelstra–Monti, Zignago).

Functions that take a `Working` read its symbols, and accept arrays as well as single values.
"""

import numpy as np

from analysis.core.arrays import Floats, Values
from analysis.core.working import Source, Working
from analysis.materials.concrete import PEAK_STRAIN

MANDER = Source(reference="Mander, Priestley and Park (1988)", certainty="secondary")
SPOELSTRA_MONTI = Source(reference="Spoelstra and Monti, extended by Zignago", certainty="secondary")

UNCONFINED_LIMIT = 0.004
SPALLED_STRAIN = 0.006
STEEL_FRACTURE_STRAIN = 0.09


def plain_concrete(work: Working, fc: float) -> Working:
    work.given("MPa", f_c=fc)
    work.given(eps_0=PEAK_STRAIN)
    work.derive("E_c", "5000 * sqrt(f_c)", "MPa", "Initial modulus of the concrete", MANDER, True)
    return work


def confined_peak(work: Working) -> None:
    """The peak and the shape of Mander's curve under the pressure `f_l`."""
    strength = "f_c * (2.254 * sqrt(1 + 7.94 * f_l / f_c) - 2 * f_l / f_c - 1.254)"
    work.derive("f_cc", strength, "MPa", "Confined strength", MANDER)
    work.derive("eps_cc", "eps_0 * (1 + 5 * (f_cc / f_c - 1))", "", "Strain at that strength", MANDER)
    work.derive("q", "E_c / (E_c - f_cc / eps_cc)", "", "Exponent of the curve", MANDER)


def mander_stress(fc: float, pressure: float, strain: Floats) -> Floats:
    work = plain_concrete(Working(), fc)
    work.given("MPa", f_l=pressure)
    confined_peak(work)
    x, q = strain / work["eps_cc"], work["q"]
    return np.asarray(work["f_cc"] * x * q / (q - 1 + x**q))


def cover_stress(fc: float, strain: Floats) -> Floats:
    """Unconfined concrete, which crushes and then spalls away."""
    remaining = np.interp(strain, [UNCONFINED_LIMIT, SPALLED_STRAIN], [1.0, 0.0])
    return mander_stress(fc, 0.0, np.minimum(strain, UNCONFINED_LIMIT)) * remaining


def spiral_confinement(work: Working) -> tuple[float, float]:
    """The pressure of a yielded spiral, and the core's strain when it fractures.

    Reads `A_sp`, `d_s`, `s`, `f_yh` and `A_st`.
    """
    work.given(eps_su=STEEL_FRACTURE_STRAIN)
    work.derive("rho_s", "4 * A_sp / (d_s * s)", "", "Volume ratio of the spiral", MANDER)
    work.derive("s_clear", "s - sqrt(4 * A_sp / pi)", "mm", "Clear pitch")
    work.derive("A_core", "pi * d_s**2 / 4", "mm²", "Area of the core")
    work.derive("k_e", "(1 - s_clear / (2 * d_s)) / (1 - A_st / A_core)", "", "Confinement effectiveness", MANDER)
    pressure = work.derive("f_l", "0.5 * k_e * rho_s * f_yh", "MPa", "Confining pressure", MANDER)
    confined_peak(work)
    fracture = "0.004 + 1.4 * rho_s * f_yh * eps_su / f_cc"
    return pressure, work.derive("eps_cu", fracture, "", "Strain of the core when the spiral fractures", MANDER)


def wrapped_state(work: Working, lateral_strain: Values, with_spiral: bool) -> tuple[Values, Values]:
    """The axial strain and stress at which wrapped concrete has swollen by `lateral_strain`.

    Reads `t`, `E_f` and `D`, and for a spiral `k_e`, `rho_s`, `E_s` and `f_yh`. The model is published as an
    iteration at a given axial strain; from the lateral strain, its two equations solve in closed form.
    """
    work.given(eps_l=lateral_strain)
    pressure = "2 * t * E_f * eps_l / D" + (" + 0.5 * k_e * rho_s * min(E_s * eps_l, f_yh)" if with_spiral else "")
    work.derive("f_l", pressure, "MPa", "Confining pressure", SPOELSTRA_MONTI)
    confined_peak(work)
    work.derive("B", "E_c / f_c - 1 / eps_0", "", "Dilation constant", SPOELSTRA_MONTI)
    strain = work.derive("eps_c", "eps_cc * (2 * B * eps_l * (q - 1)) ** (1 / q)", "", "Axial strain", SPOELSTRA_MONTI)
    return strain, work.derive("sigma_c", "E_c * eps_c / (1 + 2 * B * eps_l)", "MPa", "Axial stress", SPOELSTRA_MONTI)


def without_early_dip(fc: float, strains: Floats, stresses: Floats) -> tuple[Floats, Floats]:
    """A wrapped curve, in order of lateral strain, with any dip before it reaches fc bridged by a straight line.

    For strong concrete in a stiff wrap the model folds back at about half of fc, which would read as buckling.
    """
    from scipy.optimize import isotonic_regression  # slow to import, and a column design needs none of it

    onwards = np.append(True, strains[1:] > np.maximum.accumulate(strains)[:-1])
    strains, stresses = strains[onwards], stresses[onwards]
    last = int(np.argmax(stresses >= min(fc, stresses.max())))
    steps = np.diff(strains[: last + 1])
    slopes = isotonic_regression(np.diff(stresses[: last + 1]) / steps, weights=steps, increasing=False).x
    stresses[1 : last + 1] = np.cumsum(slopes * steps)
    return strains, stresses
