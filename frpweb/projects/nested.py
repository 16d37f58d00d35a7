"""Reading and writing a member's nested inputs, where a path is dotted: "column.steel.fy"."""

from collections.abc import Mapping
from typing import Any


def value_at(data: Any, path: str) -> Any:
    """None if any part of the path is missing."""
    for key in path.split("."):
        data = data.get(key) if isinstance(data, Mapping) else None
    return data


def put_at(data: dict[str, Any], path: str, value: Any) -> None:
    *parents, key = path.split(".")
    for parent in parents:
        data = data.setdefault(parent, {})
    data[key] = value


def picked(data: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    """Those of the keys that it has."""
    return {key: data[key] for key in keys if key in data}
