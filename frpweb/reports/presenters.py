"""Finds the presenter that turns a task's job and result into blocks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.module_loading import import_string

from frpweb.reports.blocks import Block
from frpweb.units import SI, Units

PRESENTERS = {
    "check": "frpweb.reports.columns.present.check",
    "design": "frpweb.reports.columns.present.design",
    "beam-shear": "frpweb.beams.present.shear",
    "beam-deflection": "frpweb.beams.present.deflection",
    "slender-column": "frpweb.slender.present.slender_column",
    "validate": "frpweb.lab.present.validate",
    "calibrate": "frpweb.lab.present.calibrate",
}


@dataclass(frozen=True)
class Adopted:
    """The option that the engineer chose for a design, with its stored check result."""

    product: str
    plies: int
    note: str = ""
    result: Any = None


@dataclass(frozen=True)
class Viewing:
    """How a result is being looked at.

    `selection` comes from the address bar, so a presenter ignores values it does not know.
    `for_print` lets it order the blocks as a calculation package: inputs before results.
    """

    units: Units = SI
    currency: str = ""
    selection: Mapping[str, str] = field(default_factory=dict)
    adopted: Adopted | None = None
    for_print: bool = False
    origin: Mapping[str, Any] = field(default_factory=dict)  # a saved calculation's `origin`


def present(job: Any, result: Any, viewing: Viewing) -> list[Block]:
    return list(import_string(PRESENTERS[job.task])(job, result, viewing))
