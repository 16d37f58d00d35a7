"""Each task's presenter, which turns its job and result into blocks."""

from collections.abc import Callable, Iterable
from typing import Any

from frpweb.beams import deflection_blocks, shear_blocks
from frpweb.lab import present as lab
from frpweb.reports.blocks import Block
from frpweb.reports.columns import present as columns
from frpweb.reports.viewing import Viewing
from frpweb.slender.present import slender_column

PRESENTERS: dict[str, Callable[[Any, Any, Viewing], Iterable[Block]]] = {
    "check": columns.check,
    "design": columns.design,
    "beam-shear": shear_blocks.shear,
    "beam-deflection": deflection_blocks.deflection,
    "slender-column": slender_column,
    "validate": lab.validate,
    "calibrate": lab.calibrate,
}


def present(job: Any, result: Any, viewing: Viewing) -> list[Block]:
    return list(PRESENTERS[job.task](job, result, viewing))
