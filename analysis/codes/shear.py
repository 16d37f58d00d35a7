"""Shear strength of a column in one direction: ACI 318-19 22.5, and ACI 440.2R-17 chapter 11 for the wrap."""

from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats, Values
from analysis.core.sources import OWN, aci_318, aci_440
from analysis.core.working import Working
from analysis.section.layered import Section
from analysis.section.outline import Circle

BIAXIAL_SOURCE = aci_318("22.5.1.10 and 22.5.1.11", "recalled")


@dataclass(frozen=True)
class Web:
    """The section as shear in one direction sees it, with one face in tension."""

    width: float
    effective_depth: float
    tension_steel: float
    circular: bool


def webs(section: Section, along_x: bool) -> list[Web]:
    """A web for each face that may be in tension; one, if they are alike."""
    outline = section.outline
    levels, depth, width = (
        (section.x, outline.width, outline.depth) if along_x else (section.y, outline.depth, outline.width)
    )
    circular = isinstance(outline, Circle)
    found = [
        Web(
            width,
            0.8 * depth if circular else round(depth / 2 + float(level.max()), 6),
            round(float(section.area[level > depth / 6].sum()), 6),
            circular,
        )
        for level in (levels, -levels)
    ]
    return list(dict.fromkeys(found))


def bare_shares(work: Working, web: Web, leg_area: float, legs: int, spacing: float, tie_fy: float) -> None:
    """Give V_c, V_s and V_max, from `f_c`, `A_g` and the axial load `P_u`."""
    recalled = aci_318("22.5.5.1", "recalled")
    work.given("mm", b_w=web.width, s=spacing)
    work.given("mm²", A_leg=leg_area, A_s=web.tension_steel)
    work.given("MPa", f_yh=tie_fy)
    work.given(n_legs=legs)
    reach = "0.8 of the diameter" if web.circular else "to the farthest row of bars"
    work.state("d", web.effective_depth, "mm", f"Effective depth, {reach}", aci_318("22.5.2", "recalled"))
    work.derive("A_v", "n_legs * A_leg", "mm²", "Area of the ties' legs in this direction")
    work.derive("f_yt", "min(f_yh, 420)", "MPa", "Tie strength that counts", aci_318("20.2.2.4", "recalled"), True)
    provided = work.derive(
        "v_s", "A_v * f_yt / (b_w * s)", "MPa", "Ties provided, as a stress over the width bw across the shear"
    )
    least = work.derive("v_min", "max(0.062 * sqrt(f_c), 0.35)", "MPa", "Minimum ties", aci_318("10.6.2.2"), True)
    work.derive("sigma_n", "min(P_u / (6 * A_g), 0.05 * f_c)", "MPa", "Effect of the axial load", recalled)
    factor = "0.17"
    if provided < least:
        work.derive(
            "lambda_s", "min(1, sqrt(2 / (1 + 0.004 * d)))", "", "Size effect, below minimum ties", recalled, True
        )
        work.derive("rho_w", "A_s / (b_w * d)", "", "Ratio of the bars beyond two thirds of the depth", recalled)
        factor = "0.66 * lambda_s * rho_w**(1 / 3)"
    stress = f"max(0, min({factor} * sqrt(f_c) + sigma_n, 0.42 * sqrt(f_c)))"
    work.derive("v_c", stress, "MPa", "Shear stress that the concrete carries", recalled, True)
    work.derive("V_c", "v_c * b_w * d", "kN", "Share of the concrete", recalled)
    if spacing > web.effective_depth / 2:
        work.state("V_s", 0.0, "kN", "Share of the ties: none, as they are more than d/2 apart", OWN)
    else:
        work.derive("V_s", "A_v * f_yt * d / s", "kN", "Share of the ties", aci_318("22.5.8.5"))
    title = "Most that ties and wrap may carry"
    work.derive("V_max", "0.66 * sqrt(f_c) * b_w * d", "kN", title, aci_440("11.4.3"), True)


def design_strength(work: Working, web: Web, wrapped: bool) -> Values:
    """φVn in kN after `bare_shares`; a wrap needs `t`, `E_f` and the design `eps_fu`."""
    source = aci_440("11.3")
    work.derive("V_sd", "min(V_s, V_max)", "kN", "Share of the ties that counts", source)
    if not wrapped:
        return work.derive("phiV_n", "0.75 * (V_c + V_sd)", "kN", "Design shear strength", aci_318("22.5.1.1"))
    work.derive("eps_fv", "min(0.004, 0.75 * eps_fu)", "", "Effective strain of the wrap in shear", aci_440("11.4.1.1"))
    sides = "(pi / 2)" if web.circular else "2"
    work.derive("V_f", f"{sides} * t * E_f * eps_fv * d", "kN", "Share of the wrap", aci_440("11.4"))
    work.derive("V_fd", "min(V_f, V_max - V_sd)", "kN", "Share of the wrap that counts", aci_440("11.4.3"))
    return work.derive("phiV_n", "0.75 * (V_c + V_sd + 0.95 * V_fd)", "kN", "Design shear strength", source)


def biaxial_ratio(along_x: Floats, along_y: Floats, circular: bool) -> Floats:
    """One D/C from the two directions'. A circle has no axes, so it takes the resultant, which is never less."""
    if circular:
        return np.hypot(along_x, along_y)
    together = np.where((along_x > 0.5) & (along_y > 0.5), (along_x + along_y) / 1.5, 0)
    return np.maximum(np.maximum(along_x, along_y), together)
