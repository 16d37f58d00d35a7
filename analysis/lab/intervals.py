"""Confidence intervals by the bootstrap. Whole specimens are resampled, since one beam's points move together."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats, Indices
from analysis.core.task import Progress
from analysis.lab.measures import Measure
from analysis.lab.search import Objective

CONFIDENCE = 0.95
RESAMPLES = 1000
FEWEST_TO_RESAMPLE = 3
_TAILS = ((1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2)
# Where the engine is run, as shares of the way from the best value to each end of its range; by number of constants.
_REACH = {1: (0.01, 0.03, 0.06, 0.1, 0.15, 0.22, 0.3, 0.4, 0.55, 0.75, 1), 2: (0.03, 0.1, 0.25, 0.5, 1)}
_SUBDIVISIONS = 10

Interval = tuple[float, float]


@dataclass(frozen=True)
class Spread:
    """For each constant: its interval, and the least error at each value of it (`profiles`, as values and errors)."""

    intervals: tuple[Interval | None, ...]
    profiles: tuple[tuple[Floats, Floats], ...]
    correlation: float | None  # between two constants, over the resamples


def error_interval(
    measure: Measure, measured: Floats, predicted: Floats, specimens: Indices, random: np.random.Generator
) -> Interval | None:
    """None when there are too few specimens to resample."""
    owners = np.unique(specimens, return_inverse=True)[1]
    losses = np.bincount(owners, measure.losses(measured, predicted))
    if len(losses) < FEWEST_TO_RESAMPLE:
        return None
    draws = _draws(len(losses), random)
    errors = measure.of_sums(draws @ losses, draws @ np.bincount(owners, measure.weights(measured)))
    low, high = np.quantile(errors, _TAILS)
    return float(low), float(high)


def constant_spread(objective: Objective, best: Floats, random: np.random.Generator, progress: Progress) -> Spread:
    """Fit every resample again, on predictions interpolated between runs of the engine.

    A thousand searches would take hours. A prediction depends only on the constants, so one grid serves them all.
    """
    nodes = [_nodes(value, u.low, u.high, len(best)) for value, u in zip(best, objective.unknowns, strict=True)]
    losses = _specimen_losses(objective, nodes, progress)
    axes = [_subdivided(values) for values in nodes]
    weight = objective.measure.weights(objective.measured).sum()
    errors = objective.measure.of_sums(losses.sum(axis=0), weight).reshape([len(axis) for axis in axes])
    profiles = tuple(
        (axis, np.moveaxis(errors, place, 0).reshape(len(axis), -1).min(axis=1)) for place, axis in enumerate(axes)
    )
    if len(losses) < FEWEST_TO_RESAMPLE:
        return Spread((None,) * len(best), profiles, None)

    candidates = np.array(list(itertools.product(*axes)))
    # Where the error is flat every tied candidate is as good as the best, and the interval must hold them all.
    tied = [candidates[total <= total.min() * (1 + 1e-9)] for total in _draws(len(losses), random) @ losses]
    lowest, highest = np.array([each.min(axis=0) for each in tied]), np.array([each.max(axis=0) for each in tied])
    lows = np.minimum(np.quantile(lowest, _TAILS[0], axis=0), best)
    highs = np.maximum(np.quantile(highest, _TAILS[1], axis=0), best)
    both_vary = len(best) == 2 and bool(np.ptp(lowest, axis=0).all())
    correlation = float(np.corrcoef(lowest.T)[0, 1]) if both_vary else None
    return Spread(tuple(zip(lows.tolist(), highs.tolist(), strict=True)), profiles, correlation)


def _nodes(best: float, low: float, high: float, constants: int) -> Floats:
    reach = np.array(_REACH[constants])
    return np.unique(np.clip([best, *(best + (low - best) * reach), *(best + (high - best) * reach)], low, high))


def _subdivided(values: Floats) -> Floats:
    places = np.arange((len(values) - 1) * _SUBDIVISIONS + 1) / _SUBDIVISIONS
    return np.interp(places, np.arange(len(values)), values)


def _specimen_losses(objective: Objective, nodes: list[Floats], progress: Progress) -> Floats:
    """Specimens × candidates, where the candidates are the subdivided grid."""
    shape = [len(values) for values in nodes]
    runs = []
    for done, values in enumerate(itertools.product(*nodes)):
        progress(done / math.prod(shape), "Finding the confidence intervals")
        runs.append(objective.predict_at(np.array(values)))
    grids = np.nan_to_num(np.array(runs).T).reshape(-1, *shape)
    blends = [np.array([_subdivided(unit) for unit in np.eye(count)]) for count in shape]
    losses = []
    for specimen in np.unique(objective.specimens):
        own = objective.specimens == specimen
        predicted = grids[own]
        for blend in blends:
            predicted = np.tensordot(predicted, blend, axes=(1, 0))
        flat = predicted.reshape(len(predicted), -1)
        losses.append(objective.measure.losses(objective.measured[own, None], flat).sum(axis=0))
    return np.array(losses)


def _draws(count: int, random: np.random.Generator) -> Floats:
    """Resamples × specimens: how often each is drawn."""
    return random.multinomial(count, np.full(count, 1 / count), RESAMPLES).astype(float)
