"""The documents that steps and checks cite."""

from functools import cache

from analysis.core.working import Certainty, Source


@cache
def aci_318(clause: str, certainty: Certainty = "secondary") -> Source:
    return Source(reference=f"ACI 318-19, {clause}", certainty=certainty)


@cache
def aci_440(clause: str, certainty: Certainty = "secondary") -> Source:
    return Source(reference=f"ACI 440.2R-17, {clause}", certainty=certainty)


OPTIMISATION_PAPER = Source(reference="Amirkabir J. Civil Eng. 51(6), 1241–1260", certainty="printed")
MOODI_PAPER = Source(reference="Moodi, Mousavi and Ghasemi (2018)", certainty="printed")
OWN = Source(reference="frpweb method", certainty="own")
