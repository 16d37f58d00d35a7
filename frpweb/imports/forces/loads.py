"""From a member's rows to the load cases that its design checks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from frpweb.imports.forces.model import MAX, MIN, Case, ForceMember, Forces, Point

Load = dict[str, Any]

# Printed forces are rounded, so "straight" and "equal" need a share of the largest value and a floor (kN, kN·m).
_SHARE, _FLOOR = 0.01, 0.1
_BENDING, _SHEARS = ("mx", "my"), ("vx", "vy")


def member_loads(forces: Forces, member: ForceMember, kinds: Mapping[str, str]) -> Iterator[Load]:
    """The loads of the cases in `kinds`, which gives each one's kind. No two have the same name."""
    seen: Counter[str] = Counter()
    for name, steps in member.points.items():
        if name not in kinds:
            continue
        for label, point, is_transverse in _case_points(forces, forces.cases[name], steps):
            seen[label] += 1
            values = zip(Point._fields[1:], point[1:], strict=True)
            yield {
                "name": label if seen[label] == 1 else f"{label} #{seen[label]}",
                "kind": kinds[name],
                **{key: round(value, 6) + 0.0 for key, value in values if value is not None},
                **({"transverse_load": True} if is_transverse else {}),
            }


def _case_points(forces: Forces, case: Case, steps: dict[str, list[Point]]) -> Iterator[tuple[str, Point, bool]]:
    def named(step: str, point: Point) -> str:
        return f"{case.name} {step}".strip() + (f" at {forces.station_name(point.station)}" if has_stations else "")

    if forces.is_plain:
        yield from ((case.name, point, False) for point in steps[""])
        return
    has_stations = any(point.station for points in steps.values() for point in points)
    for step, rows in steps.items():
        points = sorted(dict.fromkeys(rows), key=lambda point: point.station)
        if step in (MAX, MIN) and MAX in steps and MIN in steps:
            corners = _corners(steps[MAX], steps[MIN]) if step == MAX else ()
            yield from ((f"{named('', point)} {corner}".strip(), point, False) for corner, point in corners)
        elif case.concurrent and _has_two_ends(points):
            yield from ((named(step, point), point, is_transverse) for point, is_transverse in _along(points))
        else:
            yield from ((named(step, point), point, False) for point in points)


def _corners(highs: list[Point], lows: list[Point]) -> Iterator[tuple[str, Point]]:
    """Each force may take either bound, whatever the others do."""
    by_station: dict[float, list[Point]] = {}
    for point in (*highs, *lows):
        by_station.setdefault(point.station, []).append(point)
    for station, points in sorted(by_station.items()):
        shears = [max((abs(v) for q in points if (v := getattr(q, key)) is not None), default=None) for key in _SHEARS]
        bounds = []
        for key, symbol in (("p", "P"), ("mx", "Mx"), ("my", "My")):
            low, high = min(getattr(q, key) for q in points), max(getattr(q, key) for q in points)
            bounds.append([(f"max {symbol}", high), (f"min {symbol}", low)] if low < high else [("", high)])
        for corner in product(*bounds):
            words = ", ".join(word for word, _ in corner if word)
            yield f"({words})" if words else "", Point(station, *(value for _, value in corner), *shears)


def _has_two_ends(points: list[Point]) -> bool:
    """Two different rows at an end station leave it open which goes with the other end."""
    return len(points) > 1 and points[0].station < points[1].station and points[-2].station < points[-1].station


def _along(points: list[Point]) -> Iterator[tuple[Point, bool]]:
    """The ends, each with the other's moments, and the stations that the ends do not cover."""
    first, *inner, last = points
    is_transverse = any(not _on_line(point, first, last, _BENDING) for point in inner) or _shear_changes(first, last)
    yield first._replace(mx_other=last.mx, my_other=last.my), is_transverse
    for point in inner:
        if is_transverse or not (_on_line(point, first, last, ("p",)) and _within(point, first, last)):
            yield point, is_transverse
    yield last._replace(mx_other=first.mx, my_other=first.my), is_transverse


def _on_line(point: Point, first: Point, last: Point, keys: tuple[str, ...]) -> bool:
    share = (point.station - first.station) / (last.station - first.station)
    ends = [(getattr(point, key), getattr(first, key), getattr(last, key)) for key in keys]
    tolerance = _FLOOR + _SHARE * max(max(abs(start), abs(end)) for _, start, end in ends)
    return all(abs(value - start - share * (end - start)) <= tolerance for value, start, end in ends)


def _within(point: Point, first: Point, last: Point) -> bool:
    return all(
        min(start or 0, end or 0) - 1e-4 <= (value or 0) <= max(start or 0, end or 0) + 1e-4
        for value, start, end in zip(point[1:6], first[1:6], last[1:6], strict=True)
    )


def _shear_changes(first: Point, last: Point) -> bool:
    ends = [(getattr(first, key) or 0, getattr(last, key) or 0) for key in _SHEARS]
    return any(abs(start - end) > 5 * _FLOOR + 2 * _SHARE * max(abs(start), abs(end)) for start, end in ends)
