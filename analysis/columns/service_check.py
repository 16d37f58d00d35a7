"""Stresses under service loads. No wrap changes them."""

import numpy as np

from analysis.codes.aci440 import SERVICE_CONCRETE, SERVICE_STEEL
from analysis.columns.capacity import Capacity
from analysis.columns.demands import Demands
from analysis.core.arrays import Values
from analysis.core.sources import aci_440
from analysis.core.working import StepGroup, Working
from analysis.section.elastic import elastic_strains

SOURCE = aci_440("12.1.3", "recalled")


class ServiceStresses:
    def __init__(self, capacity: Capacity, demands: Demands) -> None:
        self.capacity, self.loads = capacity, demands.load.tolist()
        work = capacity.start_working()
        self.strains = elastic_strains(capacity.section, work["E_c"], demands.forces)
        self.ratios = np.asarray(_ratio(work, *self.strains))

    def steps(self, row: int, name: str) -> StepGroup:
        work = self.capacity.start_working()
        work.heading(f"Service stresses under “{name}”", "The section is elastic, and the concrete carries no tension.")
        _ratio(work, self.strains.concrete[row], self.strains.steel[row])
        return work.groups()[-1]


def _ratio(work: Working, concrete_strain: Values, steel_strain: Values) -> Values:
    work.state("eps_c", concrete_strain, "", "Largest strain of the concrete, from equilibrium of the cracked section")
    work.state("eps_s", steel_strain, "", "Largest strain of a bar, of either sign")
    work.derive("sigma_c", "E_c * eps_c", "MPa", "Stress in the concrete")
    work.derive("sigma_s", "E_s * eps_s", "MPa", "Stress in the bar")
    work.derive("r_c", f"sigma_c / ({SERVICE_CONCRETE} * f_c)", "", "Concrete stress over its limit", SOURCE)
    work.derive("r_s", f"sigma_s / ({SERVICE_STEEL} * f_y)", "", "Steel stress over its limit", SOURCE)
    return work.derive("r_ser", "max(r_c, r_s)", "", "Service D/C")
