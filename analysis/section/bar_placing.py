"""A column's bars from what its drawing gives."""

from collections.abc import Mapping
from typing import Any

from analysis.section import bar_layouts
from analysis.section.bar_layouts import BarSize

SIZE_KEYS = ("bar_size", "corner_bar_size", "tie_size")
BAR_COUNT_KEYS = {"rectangle": ("along_width", "along_depth"), "circle": ("count",)}


def place_bars(details: Mapping[str, Any]) -> list[dict[str, float]]:
    """From a section's keys and a layout's, with each size as a `BarSize`. Raises `LayoutError`."""

    def inset(bar: BarSize) -> float:
        return bar_layouts.centre_inset(details["cover"], details["tie_size"].diameter, bar)

    bar = details["bar_size"]
    if details.get("shape") == "circle":
        return bar_layouts.circular_layout(details["diameter"], inset(bar), bar, details["count"])
    sides, corner = (details["width"], details["depth"]), details.get("corner_bar_size") or bar
    bars = bar_layouts.rectangular_layout(*sides, inset(bar), bar, details["along_width"], details["along_depth"])
    corners = iter(bar_layouts.rectangular_layout(*sides, inset(corner), corner, 2, 2))
    reach = (bars[-1]["x"], bars[-1]["y"])
    return [next(corners) if (abs(one["x"]), abs(one["y"])) == reach else one for one in bars]


def ring_radius(diameter: float, cover: float, tie: BarSize, bar: BarSize) -> float:
    """To the centres of a circular column's bars."""
    return diameter / 2 - bar_layouts.centre_inset(cover, tie.diameter, bar)


def spiral_diameter(diameter: float, cover: float, spiral: BarSize) -> float:
    """To the spiral's centre line."""
    return diameter - 2 * cover - spiral.diameter
