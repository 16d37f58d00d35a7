"""The cheapest way to wrap many columns when only so many different sheets may come on site.

This is the p-median problem, solved by branch and bound over the sheets. The bound is the Lagrangian one: give each
column any budget, and no plan costs less than the budgets together, less what its sheets could save on them. As that
holds for every set of budgets, tuning them decides only how long the search takes, never what it finds.
"""

import math
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats, Indices
from analysis.core.errors import NotConverged

Costs = Mapping[str, float]
"""What one column costs with each sheet that works on it. Of two that cost the same, it takes the earlier."""

TIME_LIMIT = 15.0  # s
_TUNING_ROUNDS = 30
_ROUNDING = 1e-13  # Plans closer than this share of the total are equal.


@dataclass(frozen=True)
class Plan:
    choices: tuple[str, ...]  # each column's sheet
    cost: float

    @property
    def sheets(self) -> list[str]:
        return sorted(set(self.choices))


class Planner:
    """Raises `NotConverged` once `seconds` have gone, rather than give a plan that is not proved the cheapest."""

    def __init__(self, columns: Sequence[Costs], seconds: float = TIME_LIMIT) -> None:
        if not all(columns):
            raise ValueError("Every column of a plan needs a sheet that works on it.")
        self._columns, self._deadline = columns, time.monotonic() + seconds
        names = list(dict.fromkeys(sheet for costs in columns for sheet in costs))
        table = np.array([[costs.get(name, np.inf) for costs in columns] for name in names], dtype=float)
        kept = _undominated(table)
        self._sheets, self._table = [names[index] for index in kept], table[kept]
        self.unlimited = self._using(set(names))

    def plans(self) -> Iterator[Plan | None]:
        """The cheapest with at most 1, 2, … sheets, until a further sheet would save nothing."""
        for most in range(1, len(self.unlimited.sheets) + 1):
            yield (plan := self.cheapest(most))
            if plan and plan.cost <= self.unlimited.cost:
                return

    def cheapest(self, most: int) -> Plan | None:
        """None when no choice of `most` sheets works on every column."""
        if most >= len(self.unlimited.sheets):
            return self.unlimited
        chosen = _Search(_merged(self._table), most, self._deadline).best
        return self._using({self._sheets[index] for index in chosen}) if chosen else None

    def _using(self, sheets: Collection[str]) -> Plan:
        choices = tuple(min((s for s in costs if s in sheets), key=costs.__getitem__) for costs in self._columns)
        return Plan(choices, math.fsum(costs[sheet] for costs, sheet in zip(self._columns, choices, strict=True)))


class _Search:
    """`table[sheet, column]` is infinite where the sheet cannot work. `best` stays empty if no plan exists."""

    def __init__(self, table: Floats, most: int, deadline: float) -> None:
        self._table, self._most, self._deadline = table, most, deadline
        cheapest, dearest = table.min(axis=0), np.where(np.isfinite(table), table, 0).max(axis=0)
        self._tolerance = _ROUNDING * float(dearest.sum())
        self._to_beat = 2 * float(dearest.sum()) + 1  # Any plan at all does.
        self.best: list[int] = []
        branches = [(np.zeros(0, dtype=np.intp), np.arange(len(table)), cheapest)]
        while branches:
            branches += self._explore(*branches.pop())

    def _explore(self, taken: Indices, free: Indices, budgets: Floats) -> list[tuple[Indices, Indices, Floats]]:
        """Of the plans that have every sheet of `taken` and the rest from `free`, the branches that may do better."""
        if time.monotonic() >= self._deadline:
            raise NotConverged(f"The search for the cheapest plan with a limit of {self._most} ran out of time.")
        room = self._most - len(taken)
        if room == 0 or room >= len(free):
            self._try(np.r_[taken, free[:room]])
            return []
        bound, savings, budgets = self._bound(taken, free, room, budgets)
        slack = self._to_beat - self._tolerance - bound
        if slack <= 0:
            return []
        order = np.argsort(-savings, kind="stable")
        free, savings = free[order], savings[order]
        # Swapping a sheet into or out of the bound's own choice raises the bound by the difference in savings.
        needed = savings - savings[room] >= slack
        useless = savings[room - 1] - savings >= slack
        if needed.any() or useless.any():
            return [(np.r_[taken, free[needed]], free[~needed & ~useless], budgets)]
        return [(taken, free[1:], budgets), (np.r_[taken, free[:1]], free[1:], budgets)]

    def _bound(self, taken: Indices, free: Indices, room: int, budgets: Floats) -> tuple[float, Floats, Floats]:
        """The best bound that subgradient steps find, with each free sheet's saving and the budgets that gave it."""
        table, ceiling = self._table[free], self._table[taken].min(axis=0, initial=np.inf)
        floor = np.minimum(table.min(axis=0), ceiling)
        best, pace = (-math.inf, np.zeros(0), budgets), 1.0
        if np.isinf(floor).any():
            return math.inf, *best[1:]
        for _ in range(_TUNING_ROUNDS):
            budgets = budgets.clip(floor, ceiling)
            saved = np.maximum(budgets - table, 0)
            savings = saved.sum(axis=1)
            picked = np.argsort(-savings, kind="stable")[:room]
            bound = float(budgets.sum() - savings[picked].sum())
            self._try(np.r_[taken, free[picked]])
            if bound > best[0]:
                best = bound, savings, budgets
            else:
                pace *= 0.7
            slope = 1 - (saved[picked] > 0).sum(axis=0)
            slope[(slope > 0) & (budgets >= ceiling)] = 0
            # Dear columns take longer steps.
            step = slope * floor
            if bound >= self._to_beat - self._tolerance or not step.any():
                break
            budgets = budgets + pace * (self._to_beat - bound) / (slope @ step) * step
        return best

    def _try(self, sheets: Indices) -> None:
        cost = float(self._table[sheets].min(axis=0, initial=np.inf).sum())
        if cost < self._to_beat - self._tolerance:
            self._to_beat, self.best = cost, sheets.tolist()


def _undominated(table: Floats) -> list[int]:
    """The sheets that no other matches or beats on every column. Of equal sheets the first stays."""
    kept: list[int] = []
    for index, costs in enumerate(table):
        if not any((table[other] <= costs).all() for other in kept):
            kept = [other for other in kept if not (costs <= table[other]).all()] + [index]
    return kept


def _merged(table: Floats) -> Floats:
    """Columns that rank the sheets alike take the same sheet in every plan, so they count as one."""
    ranking = np.where(np.isfinite(np.sort(table, axis=0)), np.argsort(table, axis=0, kind="stable"), -1)
    groups: dict[bytes, Floats] = {}
    for order, costs in zip(ranking.T, table.T, strict=True):
        groups[order.tobytes()] = groups.get(order.tobytes(), 0) + costs
    return np.column_stack(list(groups.values()))
