"""Everything about a column under its loads that does not depend on the wrap. The check and the search share it."""

from dataclasses import replace

import numpy as np

from analysis.columns.capacity import AciCapacity, Capacity, Rating, capacity_of
from analysis.columns.demands import Demands, demands_of
from analysis.columns.job import ColumnJob
from analysis.columns.service_check import ServiceStresses
from analysis.columns.shear_check import ColumnShear


class Assessment:
    """`limit`, `service` and `shear` are None where the job lacks their input, or the basis does not have them."""

    def __init__(self, job: ColumnJob) -> None:
        self.job = job
        self.capacity = capacity = capacity_of(job)
        self.strength = demands_of(capacity, job.loads, "strength")
        self.bare = _rate_bare(capacity, self.strength)
        self.limit: tuple[Demands, Rating] | None = None
        self.service: ServiceStresses | None = None
        self.shear: ColumnShear | None = None
        if isinstance(capacity, AciCapacity):
            self._add_code_checks(capacity)
        self.bare_shear = self.shear.ratios(None) if self.shear else np.zeros(0)

    @property
    def needs_wrap(self) -> bool:
        return bool(max(self.bare.dc.max(), self.bare_shear.max(initial=0)) > self.job.target_dc)

    def name(self, load: int | np.intp) -> str:
        return self.job.loads[load].name

    def _add_code_checks(self, capacity: AciCapacity) -> None:
        loads, kinds = self.job.loads, {load.kind for load in self.job.loads}
        if "limit" in kinds:
            demands = demands_of(capacity, loads, "limit")
            self.limit = demands, _rate_bare(capacity, demands)
        if "service" in kinds:
            self.service = ServiceStresses(capacity, demands_of(capacity, loads, "service"))
        sheared = {
            index: load
            for index, load in enumerate(loads)
            if load.kind == "strength" and (load.vx is not None or load.vy is not None)
        }
        if sheared and capacity.column.ties:
            self.shear = ColumnShear(capacity, capacity.column.ties, sheared)


def without_buckled(rating: Rating, demands: Demands) -> Rating:
    """A load that buckles the column has no capacity, whatever its section could carry."""
    return replace(rating, curve_dc=np.where(demands.buckles, np.inf, rating.curve_dc))


def _rate_bare(capacity: Capacity, demands: Demands) -> Rating:
    return without_buckled(capacity.bare(demands.forces), demands)
