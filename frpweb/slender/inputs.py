"""Between the page's fields and a slender column's stored inputs. Both are in job units, but for lengths in m."""

from collections.abc import Mapping
from typing import Any

from analysis.section.bar_layouts import BAR_SIZES
from analysis.section.bar_placing import ring_radius, spiral_diameter
from analysis.slender.job import CodeStiffness, Method
from frpweb.projects.nested import put_at, value_at

PATHS = {
    "diameter": "column.diameter",
    "length": "column.length",
    "fc": "column.concrete.fc",
    "fy": "column.steel.fy",
    "es": "column.steel.es",
    "count": "column.bar_ring.count",
    "bar_area": "column.bar_ring.area",
    "bar_radius": "column.bar_ring.radius",
    "spiral_area": "column.spiral.area",
    "spiral_diameter": "column.spiral.diameter",
    "pitch": "column.spiral.pitch",
    "spiral_fy": "column.spiral.fy",
    "supports": "supports",
    **{name: f"loading.{name}" for name in ("lateral_ratio", "top_eccentricity", "bottom_eccentricity", "axial_load")},
    "product": "product_id",
    **{name: name for name in ("plies", "end_length", "hoop_strain")},
    **{name: f"code.{name}" for name in CodeStiffness.model_fields},
    **{name: f"method.{name}" for name in Method.model_fields},
    **{name: f"layout.{name}" for name in ("bar_size", "tie_size", "cover")},
}
IN_METRES = ("length", "end_length")
_NEW = {"supports": "fixed-guided", **CodeStiffness().model_dump(), **Method().model_dump()}


def values_from(inputs: Mapping[str, Any]) -> dict[str, Any]:
    found = {name: value_at(inputs, path) for name, path in PATHS.items()}
    values: dict[str, Any] = _NEW | {name: value for name, value in found.items() if value is not None}
    values |= {name: values[name] / 1000 for name in IN_METRES if name in values}
    if values.get("spiral_fy") == values.get("fy"):
        values.pop("spiral_fy", None)
    by_areas = bool(inputs) and "layout" not in inputs
    return values | {"bars_as": "areas" if by_areas else "layout", "has_spiral": "pitch" in values or not inputs}


def in_job_terms(values: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that have a value, with lengths in mm, and areas and radii from a layout that is complete."""
    known = {name: value for name, value in values.items() if value not in (None, "")}
    known |= {name: round(known[name] * 1000, 6) for name in IN_METRES if name in known}
    if known.get("has_spiral") and "fy" in known:
        known.setdefault("spiral_fy", known["fy"])
    if known.get("bars_as") == "layout" and {"diameter", "bar_size", "tie_size", "cover"} <= known.keys():
        bar, tie = BAR_SIZES[known["bar_size"]], BAR_SIZES[known["tie_size"]]
        radius = ring_radius(known["diameter"], known["cover"], tie, bar)
        known |= {"bar_area": bar.area, "bar_radius": round(radius, 6)}
        if known.get("has_spiral"):
            centre_line = spiral_diameter(known["diameter"], known["cover"], tie)
            known |= {"spiral_area": tie.area, "spiral_diameter": round(centre_line, 6)}
    return known


def to_inputs(values: Mapping[str, Any]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for name, value in in_job_terms(values).items():
        if name in PATHS:
            put_at(inputs, PATHS[name], value)
    return inputs
