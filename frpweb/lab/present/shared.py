"""What both presenters print alike."""

from collections.abc import Sequence
from dataclasses import replace

from frpweb.reports.blocks import Heading
from frpweb.reports.charts import Axis, Chart, Guide, Line, Marker, Points
from frpweb.units import format_number

MARKERS: tuple[Marker, ...] = ("circle", "square", "diamond", "triangle", "cross", "star")


def per_cent(share: float | None) -> str:
    return format_number(None) if share is None else f"{format_number(100 * share, decimals=1)} %"


def ratio(value: float | None) -> str:
    return format_number(value, decimals=3)


def numeric(*titles: str) -> list[str | Heading]:
    return [Heading(title, numeric=True) for title in titles]


def against_measured(title: str, quantity: str, unit: str, is_strength: bool, points: Sequence[Points]) -> Chart:
    """Measured up, predicted across, with the line on which they agree."""
    top = 1.05 * max(value for series in points for value in (*series.x, *series.y) if value is not None)
    return Chart(
        title,
        Axis(f"Predicted {quantity.lower()}", unit, 0, top),
        Axis(f"Measured {quantity.lower()}", unit, 0, top),
        [Line("", [0, top], [0, top], colour="muted", dash="dash"), *points],
        caption=f"A point {'below' if is_strength else 'above'} the dashed line is an unsafe prediction.",
    )


def ratios_of(scatter: Chart) -> Chart:
    """The same points as ratios, where small tests are as easy to read as large ones."""
    series = [
        replace(points, y=[y / x if x and y else None for x, y in zip(points.x, points.y, strict=True)])
        for points in scatter.series
        if isinstance(points, Points)
    ]
    title = "Measured over predicted"
    return Chart(title, scatter.x, Axis(title, low=0), series, [Guide(y=1)], caption=scatter.caption)
