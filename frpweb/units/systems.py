"""The two unit systems. A quantity is named by the unit it is stored in: "mm", "kN·m"."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from analysis import Problem
from frpweb.units.numbers import MINUS, MISSING, format_number

INCH = 25.4  # mm
FOOT = 0.3048  # m
KIP = 4.4482216152605  # kN
KSI = 1000 * KIP / INCH**2  # MPa

# Stored unit: (the US unit, how many stored units make one of it).
_US_UNITS = {
    "mm": ("in", INCH),
    "mm²": ("in²", INCH**2),
    "mm³": ("in³", INCH**3),
    "mm⁴": ("in⁴", INCH**4),
    "mm²/mm": ("in²/in", INCH),
    "1/mm": ("1/in", 1 / INCH),
    "1/m": ("1/ft", 1 / FOOT),
    "m": ("ft", FOOT),
    "m²": ("ft²", FOOT**2),
    "/m": ("/ft", 1 / FOOT),
    "/m²": ("/ft²", 1 / FOOT**2),
    "currency/m²": ("currency/ft²", 1 / FOOT**2),
    "currency/mm²": ("currency/in²", 1 / INCH**2),
    "MPa": ("ksi", KSI),
    "GPa": ("ksi", KSI / 1000),
    "N": ("kip", 1000 * KIP),
    "kN": ("kip", KIP),
    "MN": ("kip", KIP / 1000),
    "N/mm": ("kip/in", 1000 * KIP / INCH),
    "kN/m": ("kip/ft", KIP / FOOT),
    "kN/m³": ("lb/ft³", KIP / 1000 / FOOT**3),
    "N/mm³": ("kip/in³", 1000 * KIP / INCH**3),
    "N·mm": ("kip·in", 1000 * KIP * INCH),
    "kN·m": ("kip·ft", KIP * FOOT),
    "kJ": ("kip·ft", KIP * FOOT),
    "N·mm²": ("kip·in²", 1000 * KIP * INCH**2),
    "kN·m²": ("kip·ft²", KIP * FOOT**2),
}

# The engine's hints suspect US units among others; to someone who types in those, they must say something else.
_US_SLIPS = {
    "mm": "Is it in feet or millimetres?",
    "mm²": "Is it in mm²?",
    "MPa": "Is it in psi or MPa?",
    "kN": "Is it in pounds?",
    "kN·m": "Is it in lb·ft or lb·in?",
}
_SMALLER_UNITS = {"m": "feet", "ft": "inches", "kN": "N or kgf", "kip": "pounds or kN"}
_SLIP = re.compile(r"Is it in [^?]*\?")

_NUMBER = r"[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_UNIT = "|".join(re.escape(unit) for unit in sorted(_US_UNITS, key=len, reverse=True))
_QUANTITY_IN_TEXT = re.compile(
    rf"“[^”]*”|(?<![\w.])(?:(?P<low>{_NUMBER})(?P<joint> to | and | × |–|…))?"
    rf"(?P<number>{_NUMBER}) (?P<unit>{_UNIT})(?![\w·/])"
    rf"(?:, not (?P<refused>{_NUMBER})(?![\d.]* (?:{_UNIT})\b))?"
)


@dataclass(frozen=True)
class Units:
    """Converts between stored values and what the user reads and types.

    A unit that it does not know ("", "deg", "%") is the same in both systems.
    """

    key: str
    name: str
    conversions: Mapping[str, tuple[str, float]] = field(repr=False, compare=False)

    def label(self, unit: str) -> str:
        return self.conversions.get(unit, (unit, 1.0))[0]

    def scale(self, unit: str) -> float:
        """How many stored units make one shown unit."""
        return self.conversions.get(unit, (unit, 1.0))[1]

    def show(self, stored: float, unit: str) -> float:
        return stored / self.scale(unit)

    def store(self, typed: float, unit: str, previous: float | None = None) -> float:
        """The stored value. Text left as `editable` wrote it keeps `previous` exactly."""
        if previous is not None and typed == float(self.editable(previous, unit)):
            return previous
        if self.scale(unit) == 1:
            return typed
        return float(f"{typed * self.scale(unit):.15g}")

    def editable(self, stored: float | None, unit: str) -> str:
        """Text for an input: as it was typed, or six figures of a converted value."""
        if stored is None:
            return ""
        shown = self.show(stored, unit) + 0.0
        exact = f"{shown:.13g}"
        if float(exact) == float(f"{shown:.9g}"):
            return exact
        return f"{float(f'{shown:.6g}'):.13g}"

    def number(self, stored: float | None, unit: str, digits: int = 4, *, decimals: int | None = None) -> str:
        """The converted number alone, for a table whose heading has the unit."""
        shown = None if stored is None else self.show(stored, unit)
        return format_number(shown, digits, decimals=decimals)

    def text(self, stored: float | None, unit: str, digits: int = 4, *, decimals: int | None = None) -> str:
        """The converted number with its unit: "15.75 in"."""
        if stored is None:
            return MISSING
        gap = "" if unit in ("", "°") else " "
        return self.number(stored, unit, digits, decimals=decimals) + gap + self.label(unit)

    def column(self, stored: Sequence[float | None], unit: str, digits: int = 4, *, trim: bool = False) -> list[str]:
        """Numbers with the same decimals, so that they line up; the largest has `digits` figures.

        `trim` drops the decimals that are zero all the way down, as suits typed values.
        """
        shown = [self.show(value, unit) for value in stored if value is not None]
        largest = max((abs(value) for value in shown if math.isfinite(value)), default=0.0)
        places = max(digits - 1 - math.floor(math.log10(largest)), 0) if largest > 1e-7 else 0
        while trim and places and all(round(value, places) == round(value, places - 1) for value in shown):
            places -= 1
        return [self.number(value, unit, decimals=places) for value in stored]

    def heading(self, title: str, unit: str) -> str:
        """A column or axis title: "Width (in)"."""
        return f"{title} ({self.label(unit)})" if unit else title

    def translate(self, message: str) -> str:
        """Convert the quantities in one of the engine's sentences, but not in “quoted” names."""
        if not self.conversions:
            return message
        return _QUANTITY_IN_TEXT.sub(self._translate_match, message)

    def describe(self, problem: Problem) -> str:
        """Why the engine refused a value, in these units."""
        message = self.translate(problem.message)
        if problem.unit in self.conversions:
            return _SLIP.sub(_US_SLIPS.get(problem.unit, ""), message).strip()
        return message

    def suspicion(self, unit: str) -> str:
        """The question to ask of a value that is far too large."""
        return f"Is it in {_SMALLER_UNITS[self.label(unit)]}, not {self.label(unit)}?"

    def _translate_match(self, match: re.Match[str]) -> str:
        unit = match["unit"]
        if unit is None:
            return match[0]
        low = self.number(_read(match["low"]), unit) + match["joint"] if match["low"] else ""
        refused = f", not {self.number(_read(match['refused']), unit)}" if match["refused"] else ""
        return low + self.text(_read(match["number"]), unit) + refused


def _read(number: str) -> float:
    return float(number.replace(",", "").replace(MINUS, "-"))


SI = Units("si", "SI (mm, MPa, kN)", {})
US = Units("us", "US (in, ksi, kip)", _US_UNITS)
UNIT_CHOICES = [(units.key, units.name) for units in (SI, US)]


def units_for(key: str) -> Units:
    return {SI.key: SI, US.key: US}[key.lower()]
