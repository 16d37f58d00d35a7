"""Beam concrete: Hognestad's parabola in compression, and the tension that cracked concrete keeps between cracks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from analysis.core.arrays import Floats, Values
from analysis.core.schema import Input, Number, refuse, within
from analysis.core.sources import OWN
from analysis.core.working import Source, Working
from analysis.materials.concrete import Curve, elastic_modulus

KAMALI_PAPER = Source(reference="Kamali, Mousavi and Ghasemi (2021)", certainty="printed")

LawName = Literal["kamali", "hsu-zhu", "vecchio-collins", "collins-mitchell", "kaklauskas", "nayal-rasheed", "none"]
LAW_TITLES: dict[LawName, str] = {
    "kamali": "Kamali",
    "hsu-zhu": "Hsu–Zhu",
    "vecchio-collins": "Vecchio–Collins",
    "collins-mitchell": "Collins–Mitchell",
    "kaklauskas": "Kaklauskas",
    "nayal-rasheed": "Nayal–Rasheed",
    "none": "No tension stiffening",
}
POWER_LAWS = {"kamali": (0.142, 0.274), "hsu-zhu": (1.0, 0.4)}  # a and b

# Multiples of the cracking strain at which a decaying law is split, so that three Gauss points follow each piece.
_DECAY_BREAKS = (3.0, 12.0, 60.0)
_Factor = Annotated[Number, within(0, 1)]


class Tension(Input):
    """A law by name, with the user's own constants where it has any."""

    law: LawName = "kamali"
    a: _Factor | None = None
    b: Annotated[Number, within(0, 1.5)] | None = None
    bond_factor: _Factor | None = None
    loading_factor: _Factor | None = None

    @property
    def power_constants(self) -> tuple[float, float]:
        a, b = POWER_LAWS[self.law]
        return a if self.a is None else self.a, b if self.b is None else self.b

    @property
    def title(self) -> str:
        if self.a is not None or self.b is not None:
            return "Power law, a = {:.4g}, b = {:.4g}".format(*self.power_constants)
        if self.bond_factor is not None or self.loading_factor is not None:
            return f"{LAW_TITLES[self.law]}, α1·α2 = {self.bond_and_loading:.3g}"
        return LAW_TITLES[self.law]

    @property
    def bond_and_loading(self) -> float:
        return float(np.prod([factor for factor in (self.bond_factor, self.loading_factor) if factor is not None]))

    @model_validator(mode="after")
    def _constants_suit_the_law(self) -> Self:
        for key in ("a", "b"):
            if getattr(self, key) is not None and self.law not in POWER_LAWS:
                refuse(f"belongs to the kamali and hsu-zhu laws, not to {self.law}", key)
        for key in ("bond_factor", "loading_factor"):
            if getattr(self, key) is not None and self.law != "collins-mitchell":
                refuse(f"belongs to the collins-mitchell law, not to {self.law}", key)
        return self


class _Stiffening(NamedTuple):
    """Tensile stress against tensile strain beyond cracking, both positive, and the strains at which to split it."""

    stress: Callable[[Floats], Floats]
    breaks: Sequence[float]


@dataclass(frozen=True)
class BeamConcrete(Curve):
    fc: float
    modulus: float
    peak_strain: float
    cracking_stress: float
    tension: Tension
    frp_bars: bool  # Nayal and Rasheed's law depends on the bars

    @property
    def cracking_strain(self) -> float:
        return self.cracking_stress / self.modulus

    @cached_property
    def _stiffening(self) -> _Stiffening:
        fr, cracking, law = self.cracking_stress, self.cracking_strain, self.tension.law
        decay = [*(cracking * multiple for multiple in _DECAY_BREAKS), np.inf]
        if law in POWER_LAWS:
            a, b = self.tension.power_constants
            return _Stiffening(lambda strain: a * fr * (cracking / strain) ** b, decay)
        if law == "vecchio-collins":
            return _Stiffening(lambda strain: fr / (1 + np.sqrt(200 * strain)), decay)
        if law == "collins-mitchell":
            start = self.tension.bond_and_loading * fr
            return _Stiffening(lambda strain: start / (1 + np.sqrt(500 * strain)), decay)
        if law == "kaklauskas":
            return _kaklauskas(self.fc, decay)
        if law == "nayal-rasheed":
            strains = cracking * np.array([1, 40, 100] if self.frp_bars else [1, 4, 10])
            return _Stiffening(lambda strain: np.interp(strain, strains, [0.8 * fr, 0.45 * fr, 0]), [*strains[1:]])
        return _Stiffening(np.zeros_like, [])

    @property
    def breaks(self) -> Sequence[Values]:
        cracked = (-strain for strain in reversed(self._stiffening.breaks))
        return *cracked, -self.cracking_strain, 0.0, 2 * self.peak_strain

    def stress(self, strain: Floats) -> Floats:
        return np.where(strain < -self.cracking_strain, self._cracked(strain), self._uncracked(strain))

    def displaced_stress(self, strain: Floats, spread: Values) -> Floats:
        """The crack passes a bar gradually, so that the section's force has no jump."""
        cracked = np.minimum(np.maximum((-self.cracking_strain - strain) / (2 * spread) + 0.5, 0), 1)
        whole = self._uncracked(np.maximum(strain, -self.cracking_strain))
        return whole + cracked * (self._cracked(strain) - whole)

    def _uncracked(self, strain: Floats) -> Floats:
        # The parabola starts at slope Ec, so one expression serves tension and compression.
        return self.modulus * strain * np.minimum(np.maximum(1 - strain / (2 * self.peak_strain), 0), 1)

    def _cracked(self, strain: Floats) -> Floats:
        return -self._stiffening.stress(np.maximum(-strain, self.cracking_strain))


def _kaklauskas(fc: float, decay: Sequence[float]) -> _Stiffening:
    def stress(strain: Floats) -> Floats:
        u = 1000 * strain
        return np.maximum(0.025 * fc - (0.85 * u**0.8 - 1.5) / (0.25 * u**0.3 + 0.8), 0)

    u = 4.0
    for _ in range(12):  # where the law reaches zero; each pass gains about a digit
        u = ((0.025 * fc * (0.25 * u**0.3 + 0.8) + 1.5) / 0.85) ** 1.25
    return _Stiffening(stress, [*(strain for strain in decay if strain < u / 1000), u / 1000])


def beam_concrete(work: Working, tension: Tension, frp_bars: bool) -> BeamConcrete:
    """The concrete of a beam, from `f_c`."""
    modulus = elastic_modulus(work)
    peak = work.derive("eps_0", "2 * f_c / E_c", "", "Strain at the peak of Hognestad's parabola", KAMALI_PAPER)
    cracking = work.derive("f_r", "0.623 * sqrt(f_c)", "MPa", "Cracking stress", KAMALI_PAPER, True)
    work.derive("eps_cr", "f_r / E_c", "", "Cracking strain", KAMALI_PAPER)
    return BeamConcrete(work["f_c"], modulus, peak, cracking, tension, frp_bars)


def law_in_words(concrete: BeamConcrete) -> tuple[str, Source]:
    """The stress beyond cracking, for a report."""
    tension = concrete.tension
    if tension.law in POWER_LAWS:
        return "σ = {:.4g}·fr·(εcr/ε)^{:.4g}".format(*tension.power_constants), KAMALI_PAPER
    if tension.law == "nayal-rasheed":
        middle, end = (40, 100) if concrete.frp_bars else (4, 10)
        source = OWN if concrete.frp_bars else Source(reference="Nayal and Rasheed (2006)", certainty="secondary")
        return f"σ drops to 0.8·fr, then falls straight to 0.45·fr at {middle}·εcr and to zero at {end}·εcr", source
    return {
        "vecchio-collins": "σ = fr/(1 + √(200ε))",
        "collins-mitchell": f"σ = {tension.bond_and_loading:.3g}·fr/(1 + √(500ε))",
        "kaklauskas": "σ = 0.025·fc − (0.85·u^0.8 − 1.5)/(0.25·u^0.3 + 0.8) ≥ 0, with u = 1000ε and stresses in MPa",
        "none": "σ = 0",
    }[tension.law], KAMALI_PAPER
