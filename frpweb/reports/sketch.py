"""To-scale SVG drawings, shared by the pages and the PDF."""

import math
import re
from collections.abc import Sequence
from typing import Literal, TypeAlias

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

Point: TypeAlias = tuple[float, float]

INK = "#1f2933"
MUTED = "#52606d"
CONCRETE = "#e9ecef"
WRAP = "#d55e00"
FORCE = "#0072b2"

_FONT_SIZE = 12.0
_LETTER_WIDTH = 0.6 * _FONT_SIZE
_ARROWHEAD = 7.0
_PADDING = 6.0
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Sketch:
    """Points are in the member's own coordinates, y up; strokes, offsets and text are in pixels.

    `extent` is the member's width and height, which are scaled to fit `box`. The picture grows
    to hold whatever is drawn around it.
    """

    def __init__(self, extent: Point, box: Point = (260, 260)) -> None:
        self.scale = min(box[0] / max(extent[0], 1e-9), box[1] / max(extent[1], 1e-9))
        self._parts: list[str] = []
        self._corners: list[Point] = []

    def pixels(self, count: float) -> float:
        """The length in the member's coordinates that is drawn `count` pixels long."""
        return count / self.scale

    def line(self, *points: Point, stroke: str = INK, width: float = 1, dash: str = "") -> None:
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._parts.append(f'<polyline points="{self._path(points)}" {_paint("none", stroke, width)}{dashes}/>')

    def polygon(self, points: Sequence[Point], *, fill: str = CONCRETE, stroke: str = INK, width: float = 1) -> None:
        self._parts.append(f'<polygon points="{self._path(points)}" {_paint(fill, stroke, width)}/>')

    def rectangle(
        self,
        centre: Point,
        size: Point,
        *,
        radius: float = 0,
        fill: str = CONCRETE,
        stroke: str = INK,
        width: float = 1,
    ) -> None:
        left, top = self._place((centre[0] - size[0] / 2, centre[1] + size[1] / 2))
        right, bottom = self._place((centre[0] + size[0] / 2, centre[1] - size[1] / 2))
        self._parts.append(
            f'<rect x="{left:.2f}" y="{top:.2f}" width="{right - left:.2f}" height="{bottom - top:.2f}" '
            f'rx="{max(radius, 0) * self.scale:.2f}" {_paint(fill, stroke, width)}/>'
        )

    def circle(self, centre: Point, radius: float, *, fill: str = INK, stroke: str = "none", width: float = 1) -> None:
        x, y = self._place(centre)
        size = max(radius * self.scale, 1.0)
        self._corners += [(x - size, y - size), (x + size, y + size)]
        self._parts.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{size:.2f}" {_paint(fill, stroke, width)}/>')

    def text(
        self,
        at: Point,
        words: str,
        *,
        offset: Point = (0, 0),
        anchor: Literal["start", "middle", "end"] = "middle",
        colour: str = INK,
        upright: bool = False,
        size: float = _FONT_SIZE,
    ) -> None:
        """Text centred vertically on `at`; `upright` turns it to read from the bottom up."""
        x, y = self._place((at[0] + self.pixels(offset[0]), at[1] + self.pixels(offset[1])))
        length = len(words) * _LETTER_WIDTH * size / _FONT_SIZE
        before = {"start": 0.0, "middle": length / 2, "end": length}[anchor]
        if upright:
            self._corners += [(x - size / 2, y + before), (x + size / 2, y + before - length)]
        else:
            self._corners += [(x - before, y - size / 2), (x - before + length, y + size / 2)]
        turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if upright else ""
        self._parts.append(
            f'<text x="{x:.2f}" y="{y + 0.35 * size:.2f}" font-size="{size:g}" text-anchor="{anchor}" '
            f'fill="{colour}"{turn}>{_text(words)}</text>'
        )

    def arrow(self, start: Point, end: Point, *, colour: str = INK, width: float = 1) -> None:
        self.line(start, end, stroke=colour, width=width)
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        back = self.pixels(_ARROWHEAD)
        barbs = [(end[0] - back * math.cos(angle + t), end[1] - back * math.sin(angle + t)) for t in (-0.35, 0.35)]
        self.polygon([end, *barbs], fill=colour, stroke=colour)

    def dimension(self, start: Point, end: Point, words: str, *, offset: float = 24) -> None:
        """A level or upright dimension, `offset` pixels above or to the right (negative: the other side)."""
        upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
        side = math.copysign(1, offset)

        def out(point: Point, distance: float) -> Point:
            step = self.pixels(distance)
            return (point[0] + step, point[1]) if upright else (point[0], point[1] + step)

        tick = self.pixels(3)
        for point in (start, end):
            self.line(out(point, 8 * side), out(point, offset + 4 * side), stroke=MUTED, width=0.6)
            x, y = out(point, offset)
            self.line((x - tick, y - tick), (x + tick, y + tick), width=1.2)
        self.line(out(start, offset), out(end, offset), stroke=MUTED, width=0.6)
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.text(out(middle, offset + 10 * side), words, upright=upright)

    def svg(self, description: str) -> SafeString:
        """The finished picture; `description` is what a screen reader says."""
        xs, ys = zip(*self._corners, strict=True)
        left, top = min(xs) - _PADDING, min(ys) - _PADDING
        width, height = max(xs) + _PADDING - left, max(ys) + _PADDING - top
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="sketch" role="img" aria-label="{_text(description)}" '
            f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" width="{width:.0f}" height="{height:.0f}" '
            f'style="max-width:100%;height:auto" font-family="DejaVu Sans, system-ui, sans-serif">'
            f"{''.join(self._parts)}</svg>"
        )

    def _place(self, point: Point) -> Point:
        placed = (point[0] * self.scale, -point[1] * self.scale)
        self._corners.append(placed)
        return placed

    def _path(self, points: Sequence[Point]) -> str:
        return " ".join(f"{x:.2f},{y:.2f}" for x, y in map(self._place, points))


def printable(text: str) -> str:
    """The text without the control characters that XML forbids."""
    return _NOT_IN_XML.sub(" ", text)


def _paint(fill: str, stroke: str, width: float) -> str:
    return f'fill="{fill}" stroke="{stroke}" stroke-width="{width:g}"'


def _text(words: str) -> str:
    return escape(printable(words))
