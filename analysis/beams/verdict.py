"""Checks and verdicts, as both beam tasks make them."""

from collections.abc import Sequence

from analysis.core.working import Check, Source, Status, status_of

ROUNDING = 1e-9  # so that a value exactly on its limit still passes after a change of units


def at_most(
    key: str, title: str, demand: float, limit: float, unit: str, source: Source | None = None, detail: str = ""
) -> Check:
    status = status_of(demand <= limit * (1 + ROUNDING))
    return Check(
        key=key, title=title, status=status, demand=demand, limit=limit, unit=unit, source=source, detail=detail
    )


def at_least(key: str, title: str, value: float, least: float, unit: str, source: Source) -> Check:
    check = at_most(key, title, least, value, unit, source, "The value must be at least the limit.")
    return check.model_copy(update={"demand": value, "limit": least})


def verdict_of(checks: Sequence[Check], main: str) -> Status:
    """Failed if any check failed; otherwise as the main check, which may not have been made."""
    if any(check.status == "failed" for check in checks):
        return "failed"
    return next(check.status for check in checks if check.key == main)
