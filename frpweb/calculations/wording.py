"""A calculation's task and outcome in a few words, for lists."""

from analysis.core.wording import plies_text
from frpweb.calculations.models import Calculation

TASKS = {
    "design": "wrap design",
    "check": "column check",
    "slender-column": "slender column analysis",
    "beam-shear": "beam shear",
    "beam-deflection": "beam deflection",
    "validate": "validation",
    "calibrate": "calibration",
}
# Verdict: (words, badge tone).
VERDICTS = {
    "wrap": ("wrap works", "passed"),
    "no-wrap-needed": ("no wrap needed", "passed"),
    "cannot-work": ("cannot work", "failed"),
    "passed": ("passed", "passed"),
    "failed": ("failed", "failed"),
    "not-checked": ("not checked", "not-checked"),
}
_STATE_TONES = {"queued": "info", "running": "info", "failed": "failed"}


def outcome_badge(calculation: Calculation) -> tuple[str, str]:
    """Its words and tone."""
    if calculation.is_done and calculation.verdict:
        return VERDICTS.get(calculation.verdict, (calculation.verdict.replace("-", " "), "neutral"))
    return calculation.get_state_display(), _STATE_TONES.get(calculation.state, "neutral")


def wrap_words(calculation: Calculation) -> str:
    return f"{plies_text(calculation.plies)} of {calculation.product}" if calculation.plies else ""
