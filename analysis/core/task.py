from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from analysis.core.schema import Job, Result

Progress = Callable[[float, str], None]  # the fraction done, and what is being done


def no_progress(fraction: float, text: str) -> None:
    """For callers that do not watch."""


@dataclass(frozen=True)
class Task:
    """One value of a job's `task` key: its two models and the function between them."""

    name: str
    job: type[Job]
    result: type[Result]
    run: Callable[[Any, Progress], Result]
