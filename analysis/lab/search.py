"""The seeded evolutionary search for the constants with the least error."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from analysis.core.arrays import Floats, Indices
from analysis.core.errors import NotConverged
from analysis.core.task import Progress
from analysis.lab.calibration_job import FittedConstant
from analysis.lab.measures import Measure

MAX_GENERATIONS = 150
_MEMBERS_PER_CONSTANT = 9
# The search stops when the population's errors agree within this share of their mean…
_AGREEMENT = 3e-4
# …or within this share of the measurements, which is what ends a fit to exact data.
_NEGLIGIBLE = 3e-5
_SAME_DIRECTION = 1 - 1e-7


@dataclass(frozen=True)
class Unknown:
    """A constant by its key in a job, with the published value and the range that is searched."""

    key: str
    title: str
    published: float
    low: float
    high: float

    def as_published(self) -> FittedConstant:
        return FittedConstant(
            key=self.key,
            title=self.title,
            searched=(self.low, self.high),
            published=self.published,
            value=self.published,
            fitted=False,
            determined=False,
        )


@dataclass(frozen=True)
class Objective:
    """`predict` takes constants by key and returns a value for each of `measured`, or NaN where it has none."""

    unknowns: tuple[Unknown, ...]
    measure: Measure
    measured: Floats
    specimens: Indices  # which specimen each measurement belongs to
    predict: Callable[[Mapping[str, float]], Floats]

    def predict_at(self, values: Floats) -> Floats:
        return self.predict({unknown.key: float(value) for unknown, value in zip(self.unknowns, values, strict=True)})


def undeterminable(objective: Objective) -> dict[Unknown, str]:
    """The constants that no search could find from these tests, and why. A search would return chance values."""
    published = {unknown.key: unknown.published for unknown in objective.unknowns}
    reasons: dict[Unknown, str] = {}
    effects: dict[Unknown, Floats] = {}
    for unknown in objective.unknowns:
        ends = ((unknown.published + end) / 2 for end in (unknown.low, unknown.high))
        below, above = (objective.predict(published | {unknown.key: value}) for value in ends)
        effect = (above - below) / objective.measured
        twin = next((other for other in effects if _parallel(effects[other], effect)), None)
        if np.all(np.abs(effect) < 1e-6):
            reasons[unknown] = "no prediction changes with it"
        elif twin:
            reasons[unknown] = f"in every test it has the same effect as the {twin.title}"
        else:
            effects[unknown] = effect
    return reasons


def _parallel(first: Floats, second: Floats) -> bool:
    known = np.isfinite(first + second)
    first, second = first[known], second[known]
    return bool(abs(first @ second) > _SAME_DIRECTION * np.linalg.norm(first) * np.linalg.norm(second))


def search(objective: Objective, random: np.random.Generator, progress: Progress) -> Floats:
    """The best constants. The published ones start in the population, so the fit is never worse than they are."""
    from scipy.optimize import differential_evolution  # slow to import, and a column design needs none of it

    measured, measure = objective.measured, objective.measure
    negligible = _NEGLIGIBLE * measure(measured, np.zeros_like(measured))
    spreads: list[float] = []

    def report(intermediate_result: Any) -> None:
        energies = intermediate_result.population_energies
        spreads.append(max(energies.std() / (negligible + _AGREEMENT * energies.mean()), 1))
        done = 1 - math.log(min(spreads)) / max(math.log(spreads[0]), 1)
        progress(done, f"Searching: generation {len(spreads)}")

    found = differential_evolution(
        lambda values: measure(measured, objective.predict_at(values)),
        [(unknown.low, unknown.high) for unknown in objective.unknowns],
        x0=[unknown.published for unknown in objective.unknowns],
        popsize=_MEMBERS_PER_CONSTANT,
        recombination=0.9,  # the constants trade off, so a trial should move them together
        maxiter=MAX_GENERATIONS,
        tol=_AGREEMENT,
        atol=negligible,
        polish=False,  # a gradient step is of no use at the kinks of a sum of absolute errors
        rng=random,
        callback=report,
    )
    if not found.success:
        raise NotConverged(f"The search did not settle in {MAX_GENERATIONS} generations. Try another seed.")
    return _nearest_published(objective, found.x, found.fun)


def _nearest_published(objective: Objective, best: Floats, error: float) -> Floats:
    """Where the error is flat, as when the bend strength caps every stirrup, claim no more than the tests show."""
    way = np.array([unknown.published for unknown in objective.unknowns]) - best

    def as_good(share: float) -> bool:
        return objective.measure(objective.measured, objective.predict_at(best + share * way)) <= error * (1 + 1e-12)

    good, bad = 0.0, 1.0
    if as_good(1e-3):
        for _ in range(14):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if as_good(middle) else (good, middle)
    return best + good * way
