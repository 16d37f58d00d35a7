"""Confinement models. To add one, write a file with a `MODEL` and list it here."""

from analysis.materials.confinement import aci_440, campione_miraglia, lam_teng_2003, mirmiran, moodi_2018, teng_2009
from analysis.materials.confinement.model import Model

MODELS: dict[str, Model] = {
    module.MODEL.name: module.MODEL
    for module in (aci_440, lam_teng_2003, mirmiran, campione_miraglia, teng_2009, moodi_2018)
}
