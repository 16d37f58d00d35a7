"""The few figures of a result that lists show, sort and filter by."""

from collections.abc import Mapping
from typing import Any


def outcome_fields(result: Mapping[str, Any]) -> dict[str, Any]:
    """`Calculation`'s outcome columns for a dumped result of any task.

    A design's verdict is wrap, no-wrap-needed or cannot-work, and a check's is passed or failed.
    """
    passed = {True: "passed", False: "failed", None: ""}[result.get("passed")]
    fields = {
        "verdict": result.get("verdict") or passed,
        "bare_dc": result.get("bare_dc"),
        "dc": result.get("dc"),
        "product": "",
        "plies": None,
        "cost": result.get("cost"),
    }
    if "bare" in result and "options" in result:
        fields["bare_dc"] = result["bare"]["dc"]
        if fields["verdict"] == "no-wrap-needed":
            return fields | {"dc": fields["bare_dc"], "plies": 0, "cost": 0}
        best = (option_fields(option) for option in result["options"] if option["product"] == result["best"])
        return fields | next(best, {})
    if "governing_load" in result and (wrap := result.get("wrap")):
        return fields | {key: wrap[key] for key in ("product", "plies", "cost")}
    return fields


def option_fields(option: Mapping[str, Any]) -> dict[str, Any]:
    return {key: option[key] for key in ("product", "plies", "dc", "cost")}
