"""The job's sections, as they are unconfined, with the spiral, and under the wrap. Units are N and mm."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

import numpy as np

from analysis.core.arrays import Floats
from analysis.core.working import Working
from analysis.materials import mander
from analysis.materials.concrete import PEAK_STRAIN
from analysis.slender.job import SlenderJob
from analysis.slender.layers import ConcreteLaw, LayeredCircle, Layers, SteelLaw, StrainLimit, ring_layers
from analysis.slender.result import MaterialCurve, SectionEnvelope, series

Kind = Literal["unconfined", "spiral", "wrapped"]

_PAST_FAILURE = 1.2  # curves run on a little, so that a trial step may overshoot


@dataclass
class Sections:
    """Building them records their steps in `work`."""

    job: SlenderJob
    work: Working
    circles: dict[Kind, LayeredCircle] = field(default_factory=dict)
    curves: list[MaterialCurve] = field(default_factory=list)

    def __post_init__(self) -> None:
        column, work = self.job.column, self.work
        fc, radius = column.concrete.fc, column.diameter / 2
        work.heading("Section")
        work.given("mm", D=column.diameter, r_b=column.bar_ring.radius)
        work.given("mm²", A_b=column.bar_ring.area)
        work.given("MPa", E_s=column.steel.es)
        work.given(n_b=column.bar_ring.count)
        work.derive("A_st", "n_b * A_b", "mm²", "Area of the bars")
        work.derive("rho", "4 * A_st / (pi * D**2)", "", "Steel ratio")
        mander.plain_concrete(work, fc)
        cover = self._law("Unconfined, and unwrapped cover", partial(mander.cover_stress, fc), mander.SPALLED_STRAIN)
        self._add("unconfined", cover, cover, StrainLimit("crushing", radius, mander.UNCONFINED_LIMIT))
        if spiral := column.spiral:
            work.heading("Core inside the spiral")
            work.given("mm", d_s=spiral.diameter, s=spiral.pitch)
            work.given("mm²", A_sp=spiral.area)
            work.given("MPa", f_yh=spiral.fy)
            pressure, fracture = mander.spiral_confinement(work)
            core = self._law("Core, spiral only", partial(mander.mander_stress, fc, pressure), fracture)
            self._add("spiral", cover, core, StrainLimit("spiral-fracture", spiral.diameter / 2, fracture))
        if self.job.product:
            self._add_wrapped()

    def _add_wrapped(self) -> None:
        column, work = self.job.column, self.work
        work.heading("Wrap")
        self.job.derive_wrap(work)
        cover, rupture = self._wrapped_law("Wrapped cover" if column.spiral else "Wrapped concrete", False)
        core, limits = cover, [StrainLimit("wrap-rupture", column.diameter / 2, rupture)]
        if column.spiral:
            core, rupture = self._wrapped_law("Core, wrap and spiral", True)
            limits.append(StrainLimit("wrap-rupture", column.spiral.diameter / 2, rupture))
        self._add("wrapped", cover, core, *limits)

    def _wrapped_law(self, name: str, with_spiral: bool) -> tuple[ConcreteLaw, float]:
        work = self.work
        scratch = mander.plain_concrete(Working(), work["f_c"])
        symbols = ("t", "E_f", "D", *(("k_e", "rho_s", "E_s", "f_yh") if with_spiral else ()))
        scratch.given(**{symbol: work[symbol] for symbol in symbols})
        strains, stresses = mander.wrapped_state(scratch, work["eps_fe"] * np.linspace(0, 1.1, 800) ** 4, with_spiral)
        work.heading(f"{name}, when the wrap ruptures", "The rest of the curve takes smaller lateral strains in turn.")
        rupture, _ = mander.wrapped_state(work, work["eps_fe"], with_spiral)
        strains, stresses = mander.without_early_dip(work["f_c"], strains, stresses)
        return self._law(name, lambda strain: np.interp(strain, strains, stresses), rupture, wrapped=True), rupture

    def _law(
        self, name: str, curve: Callable[[Floats], Floats], last_strain: float, wrapped: bool = False
    ) -> ConcreteLaw:
        strains = last_strain * np.linspace(0, 1, 61) ** 1.5
        stresses = series(curve(strains))
        self.curves.append(MaterialCurve(name=name, wrapped=wrapped, strain=series(strains), stress=stresses))
        return ConcreteLaw.tabulate(curve, _PAST_FAILURE * last_strain)

    def _add(self, kind: Kind, cover: ConcreteLaw, core: ConcreteLaw, *failure: StrainLimit) -> None:
        column, ring = self.job.column, self.job.column.bar_ring
        # One bar lies on the axis of bending, so that any number of bars is symmetric about it.
        y = ring.radius * np.sin(2 * np.pi * np.arange(ring.count) / ring.count)
        area, reach, yields = np.full(ring.count, ring.area), float(y.max()), column.steel.yield_strain
        if column.spiral and core is not cover:
            inner = column.spiral.diameter
            concrete = [ring_layers(cover, column.diameter, inner), ring_layers(core, inner)]
        else:
            concrete = [ring_layers(core, column.diameter)]
        self.circles[kind] = LayeredCircle(
            radius=column.diameter / 2,
            parts=(*concrete, Layers(core, y, -area), Layers(SteelLaw(column.steel), y, area)),
            first_yield=(
                StrainLimit("concrete", column.diameter / 2, PEAK_STRAIN),
                StrainLimit("compression bar", reach, yields),
                StrainLimit("tension bar", -reach, -yields),
            ),
            failure=(*failure, StrainLimit("bar-fracture", -reach, -mander.STEEL_FRACTURE_STRAIN)),
            wrapped=kind == "wrapped",
        )


def section_envelope(kind: Kind, section: LayeredCircle) -> SectionEnvelope:
    """The furthest reach along each ray of the P–M plane, among all strain states short of failure."""
    radius = section.radius
    depth = 2 * radius * np.concatenate([[1e6], np.geomspace(30, 2, 20), np.geomspace(1.9, 0.02, 100)])
    # The extreme fibre's strain at which each depth of the neutral axis meets its first limit.
    per_edge_strain = [(1 - (radius - limit.y) / depth) / limit.strain for limit in section.failure]
    ultimate = 1 / np.max(per_edge_strain, axis=0)
    rays = np.linspace(0, np.pi / 2, 61)
    reach = np.zeros_like(rays)
    for edge in np.geomspace(0.0012, ultimate.max(), 50):
        curvature = np.minimum(edge, ultimate) / depth
        load, moment = section.respond(curvature * (depth - radius), curvature, section.unstrained(len(depth))).forces.T
        angle, distance = np.arctan2(moment / radius, load), np.hypot(moment / radius, load)
        # Softening concrete can give a squashed section a negative moment, which no such ray meets.
        onwards = angle >= np.maximum.accumulate(angle)
        reach = np.maximum(reach, 1 / np.interp(rays, angle[onwards], 1 / distance[onwards], right=np.inf))
    load, moment = reach * np.cos(rays), reach * np.sin(rays) * radius
    return SectionEnvelope(section=kind, load=series(np.round(load) / 1e3), moment=series(moment / 1e6))
