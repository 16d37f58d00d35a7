"""A stored result's governing point, recomputed on the independent square mesh."""

import numpy as np

from analysis.codes import aci318
from analysis.columns.capacity import TO_NEWTONS, AciCapacity, capacity_of
from analysis.columns.job import CheckJob
from analysis.columns.result import CheckResult
from analysis.core.schema import Output
from analysis.section.rays import solve_rays
from analysis.section.square_mesh import SquareMesh
from analysis.section.surface import Surface

TOLERANCE = 0.002  # the mesh's own error is well inside this


class Comparison(Output):
    label: str
    unit: str
    layered: float
    mesh: float


class Verification(Output):
    """No rows means that there was no point to recompute, and `note` says why."""

    load: str
    rows: tuple[Comparison, ...] = ()
    tolerance: float = TOLERANCE
    agrees: bool = True
    note: str = ""


def verify(job: CheckJob, stored: CheckResult) -> Verification:
    governing = stored.loads[stored.governing_load]
    if not stored.dc or governing.demand is None:
        return Verification(
            load=governing.name, note="The governing load is zero, or the column has no capacity for it."
        )
    capacity, demand = capacity_of(job), governing.demand
    load = np.array([[demand.p], [demand.mx], [demand.my]]) * TO_NEWTONS
    jacket, work = job.jacket if governing.wrap_credit else None, capacity.start_working()
    curve = capacity.wrapped_curve(work, jacket, load) if jacket else capacity.bare_curve(work)

    # The layered solution is only where the mesh's own search starts.
    hit = solve_rays(capacity.section, curve, load)
    start = Surface(capacity.section, curve).planes(hit.turn, hit.latitude)
    angle, depth = float(np.arctan2(start.sin[0], start.cos[0])), float(curve.ultimate_strain / start.curvature[0])
    forces, tensile_strain = SquareMesh(capacity.section, curve).on_ray(load[:, 0], angle, depth)

    on_code = isinstance(capacity, AciCapacity)
    phi = None if on_code and not jacket else capacity.phi
    if phi is None:
        phi = float(aci318.phi_at(np.array(tensile_strain), job.column.steel.yield_strain, job.column.transverse))
    arms = np.array([1, job.column.section.depth / 2, job.column.section.width / 2])
    curve_dc = float(np.linalg.norm(load[:, 0] / arms) / (phi * np.linalg.norm(forces / arms)))
    cap_dc = float(capacity.rate(load, jacket).cap_dc[0])
    dc = max(curve_dc, cap_dc)

    rows = [Comparison(label="D/C", unit="", layered=stored.dc, mesh=dc)]
    agrees = abs(dc / stored.dc - 1) <= TOLERANCE
    if stored.failure:
        nominal = np.array([stored.failure.nominal.p, stored.failure.nominal.mx, stored.failure.nominal.my])
        miss = np.linalg.norm((nominal * TO_NEWTONS[:, 0] - forces) / arms) / np.linalg.norm(forces / arms)
        agrees = agrees and bool(miss <= TOLERANCE)
        labels = (
            ("Nominal axial strength", "kN"),
            ("Nominal moment about x", "kN·m"),
            ("Nominal moment about y", "kN·m"),
        )
        for (label, unit), asked, layered, mesh in zip(
            labels, load[:, 0], nominal, forces / TO_NEWTONS[:, 0], strict=True
        ):
            if asked:
                rows.append(Comparison(label=label, unit=unit, layered=layered, mesh=mesh))
    note = f"The axial cap governs; on the mesh, the curve alone gives D/C {curve_dc:.3f}." if cap_dc > curve_dc else ""
    return Verification(load=governing.name, rows=tuple(rows), agrees=agrees, note=note)
