"""Moment magnification about one axis: ACI 318-19 6.2.5 and 6.6.4. The wrap adds no stiffness."""

import numpy as np

from analysis.core.arrays import Values
from analysis.core.sources import aci_318
from analysis.core.working import Working
from analysis.section.layered import Section
from analysis.section.outline import Circle

LARGEST_MAGNIFIER = 1.4
UNBRACED_LIMIT = 22
SOURCE = aci_318("6.2.5 and 6.6.4")


def radius_of_gyration(work: Working, section: Section, about_x: bool) -> float:
    outline = section.outline
    work.given("mm", h=outline.depth if about_x else outline.width, b=outline.width if about_x else outline.depth)
    equation = "0.25 * h" if isinstance(outline, Circle) else "0.3 * h"
    return work.derive("r_g", equation, "mm", "Radius of gyration; h is the depth of bending", aci_318("6.2.5.2"))


def is_slender(work: Working, braced: bool) -> Values:
    """From `k`, `l_u`, `r_g` and `r_M` = M1/M2, which is negative in single curvature."""
    source = aci_318("6.2.5.1")
    ratio = work.derive("lambda_u", "k * l_u / r_g", "", "Slenderness ratio", source)
    if braced:
        limit = work.derive("lambda_max", "min(34 + 12 * r_M, 40)", "", "Limit of a short braced column", source)
    else:
        limit = work.state("lambda_max", UNBRACED_LIMIT, "", "Limit of a short unbraced column", source)
    return ratio > limit * (1 + 1e-12)


def buckling_share(work: Working, section: Section, about_x: bool) -> Values:
    """P/(0.75·Pc), from `P_u`, `E_c`, `E_s` and `beta_dns`. At 1 or more the column buckles."""
    levels = section.y if about_x else section.x
    inertia = "pi * h**4 / 64" if isinstance(section.outline, Circle) else "b * h**3 / 12"
    work.derive("I_g", inertia, "mm⁴", "Inertia of the gross section")
    work.state("I_se", float((section.area * levels**2).sum()), "mm⁴", "Inertia of the bars: Σ area × distance²")
    stiffness = "(0.2 * E_c * I_g + E_s * I_se) / (1 + beta_dns)"
    work.derive("EI", stiffness, "kN·m²", "Effective stiffness", aci_318("6.6.4.4.4"))
    work.derive("P_c", "pi**2 * EI / (k * l_u)**2", "kN", "Buckling load", aci_318("6.6.4.4.2"))
    return work.derive("r_P", "P_u / (0.75 * P_c)", "", "Share of the buckling load", aci_318("6.6.4.5.2"))


@np.errstate(divide="ignore", invalid="ignore")
def magnified_moment(work: Working) -> Values:
    """Mc in kN·m, from the larger end moment `M_2`, after `buckling_share`. Meaningless where the column buckles."""
    work.derive("C_m", "0.6 - 0.4 * r_M", "", "Moment gradient factor", aci_318("6.6.4.5.3"))
    work.derive("delta", "max(1, C_m / (1 - r_P))", "", "Moment magnifier", aci_318("6.6.4.5.2"))
    work.derive("M_min", "P_u * (15 + 0.03 * h)", "kN·m", "Minimum moment", aci_318("6.6.4.5.4"), True)
    return work.derive("M_c", "delta * max(M_2, M_min)", "kN·m", "Magnified moment", aci_318("6.6.4.5.1"))
