"""Bar sizes, and bar positions from what a drawing gives. Lengths are in mm; cover is clear, to the ties."""

import math
from typing import NamedTuple

_INCH = 25.4


class BarSize(NamedTuple):
    name: str
    diameter: float
    area: float


METRIC_SIZES = tuple(
    BarSize(f"Ø{diameter}", float(diameter), math.pi * diameter**2 / 4)
    for diameter in (6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 36, 40, 50)
)
# ASTM A615 nominal diameters (in) and areas (in²).
US_SIZES = tuple(
    BarSize(f"#{number}", diameter * _INCH, area * _INCH**2)
    for number, diameter, area in (
        (2, 0.250, 0.05),
        (3, 0.375, 0.11),
        (4, 0.500, 0.20),
        (5, 0.625, 0.31),
        (6, 0.750, 0.44),
        (7, 0.875, 0.60),
        (8, 1.000, 0.79),
        (9, 1.128, 1.00),
        (10, 1.270, 1.27),
        (11, 1.410, 1.56),
        (14, 1.693, 2.25),
        (18, 2.257, 4.00),
    )
)
BAR_SIZES = {size.name: size for size in METRIC_SIZES + US_SIZES}


class LayoutError(ValueError):
    """The bars do not fit; `field` is the argument to change."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def bar_diameter(area: float) -> float:
    return 2 * math.sqrt(area / math.pi)


def centre_inset(cover: float, tie_diameter: float, bar: BarSize) -> float:
    """From the concrete's face to the bars' centres."""
    return cover + tie_diameter + bar.diameter / 2


def rectangular_layout(
    width: float, depth: float, inset: float, bar: BarSize, along_width: int, along_depth: int
) -> list[dict[str, float]]:
    """A job's `bars`, evenly spaced round a rectangle. Both counts include the corner bars."""
    xs = _row(width, inset, bar, along_width, "along_width")
    ys = _row(depth, inset, bar, along_depth, "along_depth")
    return [
        {"x": x, "y": y, "area": bar.area}
        for y in ys
        for x in xs
        if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])  # the faces only
    ]


def circular_layout(diameter: float, inset: float, bar: BarSize, count: int) -> list[dict[str, float]]:
    """A job's `bars`, evenly spaced on a ring, the first on the +y axis."""
    radius = diameter / 2 - inset
    if count < 3:
        raise LayoutError("count", "A ring needs at least 3 bars.")
    if radius <= bar.diameter / 2:
        raise LayoutError("cover", "The cover, the tie and the bar leave no room inside the section.")
    if 2 * radius * math.sin(math.pi / count) < bar.diameter:
        raise LayoutError("count", f"{count} bars of {bar.name} do not fit on the ring.")
    angles = [2 * math.pi * index / count for index in range(count)]
    return [{"x": _tidy(radius * math.sin(a)), "y": _tidy(radius * math.cos(a)), "area": bar.area} for a in angles]


def _row(side: float, inset: float, bar: BarSize, count: int, field: str) -> list[float]:
    span = side - 2 * inset
    if count < 2:
        raise LayoutError(field, "A face needs at least 2 bars: the count includes both corners.")
    if span < bar.diameter:
        raise LayoutError("cover", "The cover, the tie and the bar leave no room inside the section.")
    if span / (count - 1) < bar.diameter:
        raise LayoutError(field, f"{count} bars of {bar.name} do not fit along this face.")
    return [_tidy(span * (index / (count - 1) - 0.5)) for index in range(count)]


def _tidy(coordinate: float) -> float:
    """Without the last bits of the trigonometry, which would give equal columns different digests."""
    return round(coordinate, 6) + 0.0
