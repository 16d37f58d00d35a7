"""Shear of a column in both directions, for one wrap or for every wrap of a search at once."""

from dataclasses import replace

import numpy as np

from analysis.codes import aci440, shear
from analysis.columns.capacity import AciCapacity
from analysis.columns.job import Load, Ties
from analysis.core.arrays import Floats, Values
from analysis.core.wording import LARGEST_RATIO
from analysis.core.working import StepGroup, Working
from analysis.materials.sheet import Jacket
from analysis.section.outline import Circle

_NO_STRENGTH = 1e-6  # kN: keeps the D/C of a section with no shear strength finite
# A wrap stronger than the code lets any wrap be.
_UNLIMITED = Jacket(plies=1, ply_thickness=1e6, modulus=1e6, strength=1e4, rupture_strain=0.01, fibre=0)


class ColumnShear:
    """`loads` are the indices of the strength loads that give a shear; a direction that one omits counts as zero."""

    def __init__(self, capacity: AciCapacity, ties: Ties, loads: dict[int, Load]) -> None:
        self.capacity, self.ties, self.loads = capacity, ties, list(loads)
        self.p, self.vx, self.vy = np.array(
            [(load.p, abs(load.vx or 0), abs(load.vy or 0)) for load in loads.values()]
        ).T
        self.circular = isinstance(capacity.column.section, Circle)
        self.wrap_counts = aci440.corners_are_rounded(capacity.column.section)  # a sharp corner cuts the fibres

    def ratios(self, jacket: Jacket | None) -> Floats:
        """D/C of each load; jackets × loads for a batch of jackets."""
        if jacket and np.ndim(jacket.plies):
            jacket = replace(jacket, **{name: values[:, None] for name, values in vars(jacket).items()})
        along_x, along_y = (self._ratio(jacket, along_x) for along_x in (True, False))
        combined = shear.biaxial_ratio(along_x, along_y, self.circular)
        return combined * np.ones(np.shape(jacket.plies) if jacket else ())

    def least_ratios(self) -> Floats:
        """D/C of each load with as much wrap as can count."""
        return self.ratios(_UNLIMITED)

    def lacks_strength(self, ratios: Floats) -> bool:
        """Whether the largest of these ratios only stands in for an infinite one."""
        row = np.argmax(ratios)
        shears = [shear for shear in (self.vx[row], self.vy[row]) if shear]
        return bool(shears and ratios[row] >= max(min(shears) / _NO_STRENGTH, LARGEST_RATIO))

    def steps(self, jacket: Jacket | None, row: int, name: str) -> tuple[StepGroup, ...]:
        groups: list[StepGroup] = []
        ratios: dict[str, float] = {}
        for axis, demand in (("x", self.vx[row]), ("y", self.vy[row])):
            if demand == 0 and (axis == "x" or groups):
                continue
            options = [self._working(jacket, axis == "x", web, self.p[row]) for web in self._webs(axis == "x")]
            work = min(options, key=lambda option: option["phiV_n"])
            heading = {"title": f"Shear along {axis} under “{name}”"}
            if work["phiV_n"] > _NO_STRENGTH:
                work.given("kN", V_u=demand)
                ratios[f"r_{axis}"] = work.derive(f"r_{axis}", "V_u / phiV_n", "", f"Shear D/C along {axis}")
            else:
                heading["note"] = "The section has no shear strength in this direction under this load."
            groups.append(work.groups()[-1].model_copy(update=heading))
        if len(ratios) == 2 and (self.circular or min(ratios.values()) > 0.5):
            work = Working("Shear in both directions together")
            work.given(**ratios)
            equation = "sqrt(r_x**2 + r_y**2)" if self.circular else "max(r_x, r_y, (r_x + r_y) / 1.5)"
            work.derive("r_V", equation, "", "Shear D/C", shear.BIAXIAL_SOURCE)
            groups += work.groups()
        return tuple(groups)

    def _webs(self, along_x: bool) -> list[shear.Web]:
        return shear.webs(self.capacity.section, along_x)

    def _ratio(self, jacket: Jacket | None, along_x: bool) -> Floats:
        strengths = [self._working(jacket, along_x, web, self.p)["phiV_n"] for web in self._webs(along_x)]
        return (self.vx if along_x else self.vy) / np.maximum(np.min(strengths, axis=0), _NO_STRENGTH)

    def _working(self, jacket: Jacket | None, along_x: bool, web: shear.Web, axial: Values) -> Working:
        work, ties = self.capacity.start_working(), self.ties
        if jacket:
            aci440.describe_design_jacket(work, jacket, self.capacity.column.exposure)
        work.heading("Shear")
        work.given("kN", P_u=axial)
        shear.bare_shares(work, web, ties.area, ties.legs_x if along_x else ties.legs_y, ties.spacing, ties.fy)
        shear.design_strength(work, web, wrapped=jacket is not None and self.wrap_counts)
        return work
