"""Three published corrections of a concentric fcc and ultimate strain for eccentric load. They disagree."""

from typing import Literal

import numpy as np

from analysis.core.sources import MOODI_PAPER
from analysis.core.working import Source, Working
from analysis.materials.confinement.model import Settings

Correction = Literal["none", "moodi", "fam", "el-maaddawy"]
CORRECTIONS: dict[Correction, str] = {
    "none": "No correction",
    "moodi": "Moodi",
    "fam": "Fam",
    "el-maaddawy": "El Maaddawy",
}
MOODI_LIMIT = 0.5  # of e/D

_FAM = Source(reference="Fam et al., in Moodi et al. (2018)", certainty="printed")
_EL_MAADDAWY = Source(reference="El Maaddawy, in Moodi et al. (2018)", certainty="printed")
_STRENGTH, _STRAIN = "Confined strength under eccentric load", "Ultimate strain under eccentric load"


def correct_for_eccentricity(work: Working, settings: Settings) -> None:
    """Replace f_cc and eps_ccu. A correction needs `e`, and `h_e`, the section's depth in its direction."""
    if settings.eccentricity == "none":
        return
    work.given("MPa", f_cc0=work["f_cc"])
    work.given(eps_ccu0=work["eps_ccu"])
    if settings.eccentricity == "moodi":
        slope = settings.constants.eccentricity_slope
        work.given(k_ecc=5.0 if slope is None else slope, k_eps=np.where(work["e"] > 0, 1.5, 1.0)[()])
        work.derive("f_cc", "f_cc0 * (1 + k_ecc * e / D)", "MPa", _STRENGTH, MOODI_PAPER)
        work.derive("eps_ccu", "k_eps * eps_ccu0", "", _STRAIN, MOODI_PAPER)
    elif settings.eccentricity == "el-maaddawy":
        work.derive("f_cc", "f_c + (f_cc0 - f_c) / (1 + e / h_e)", "MPa", _STRENGTH, _EL_MAADDAWY)
        work.derive("eps_ccu", "0.003 + (eps_ccu0 - 0.003) / (1 + e / h_e)", "", _STRAIN, _EL_MAADDAWY)
    else:
        work.given(eps_b=settings.bending_strain)
        work.derive("g", "D / (D + e)", "", "Share of the gain that remains", _FAM)
        work.derive("f_cc", "f_c + g * (f_cc0 - f_c)", "MPa", _STRENGTH, _FAM)
        work.derive("eps_ccu", "eps_ccu0 + (eps_b - eps_ccu0) * sqrt(1 - g**2)", "", _STRAIN, _FAM)
