"""Second-order equilibrium of every station at once, by Newton's method.

The unknowns are each station's axial strain and curvature, and the load P. One station's
deformation is prescribed in place of the load, so that the solve passes through the peak.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from analysis.core.arrays import Flags, Floats
from analysis.slender.layers import Response
from analysis.slender.member import Member

Guess = tuple[Floats, Floats, float]  # strains, curvatures and the load

MAX_ITERATIONS = 14
STRESS_TOLERANCE = 1e-7
"""MPa: the out-of-balance force on any station, over the gross area."""
MODULUS_SCALE = 1e4
"""MPa. Brings loads to the size of strains, which keeps the matrix well conditioned."""


@dataclass(frozen=True)
class State:
    strain: Floats
    curvature: Floats
    load: float
    responses: tuple[Response, ...]
    """One for each zone."""
    rising: bool = True
    """Whether the load would grow with the next step."""
    primary: bool = True
    """False on a branch that a real column would have left, such as staying straight above its buckling load."""

    def deformation(self, radius: float) -> Floats:
        """ε + D·|κ|: it keeps growing at a failing station, whether squashed or bent."""
        return self.strain + 2 * radius * np.abs(self.curvature)

    def softened(self) -> Flags:
        """Where a section is past its own peak: its tangent stiffness is no longer positive definite."""
        axial, coupled, bending = np.concatenate([response.tangent for response in self.responses]).T
        return np.asarray((axial <= 0) | (axial * bending <= coupled**2))


@dataclass
class Equilibrium:
    member: Member
    eccentricity: Floats
    """The first-order moment at each station, over P."""
    leaders: list[int] = field(default_factory=list)
    """The station that softened, for each hinge."""
    followers: dict[int, tuple[int, float]] = field(default_factory=dict)
    """For the other stations of a hinge: the one they follow, and their share of its new curvature."""

    def free(self) -> Flags:
        """Which stations are in no hinge."""
        free = np.ones(len(self.member.x), dtype=bool)
        free[[*self.leaders, *self.followers]] = False
        return np.asarray(free)

    def open_hinge(self, station: int, length: float) -> None:
        """From now on, spread this station's further curvature over `length`, whatever the mesh."""
        shares = self.member.hinge_shares(station, length, self.free())
        self.leaders.append(station)
        for other in np.flatnonzero(shares > 1e-9):
            if other != station:
                self.followers[int(other)] = (station, float(shares[other]))

    def unloaded(self) -> State:
        zeros = np.zeros(len(self.member.x))
        responses = tuple(
            zone.section.respond(
                zeros[zone.stations], zeros[zone.stations], zone.section.unstrained(len(zeros[zone.stations]))
            )
            for zone in self.member.zones
        )
        return State(zeros, zeros, 0.0, responses)

    def advance(self, start: State, control: int, lever: float, step: float, guess: Guess) -> State | None:
        """The state in which ε + lever·R·|κ| has grown by `step` at the control station; None if it is not found."""
        from scipy.linalg import lapack  # slow to import, and a column design needs none of it

        member, count = self.member, len(self.member.x)
        radius, area = member.radius, np.pi * member.radius**2
        force_scale = area * MODULUS_SCALE
        strain, curvature, load = guess
        side = math.copysign(lever, start.curvature[control] or self.eccentricity[control])
        target = start.strain[control] + side * radius * start.curvature[control] + step
        own = np.arange(count)
        following = np.array(list(self.followers), dtype=int)
        leader = np.array([pair[0] for pair in self.followers.values()], dtype=int)
        share = np.array([pair[1] for pair in self.followers.values()])
        for _ in range(MAX_ITERATIONS):
            responses = tuple(
                zone.section.respond(strain[zone.stations], curvature[zone.stations], before.plastic)
                for zone, before in zip(member.zones, start.responses, strict=True)
            )
            forces = np.concatenate([response.forces for response in responses])
            tangent = np.concatenate([response.tangent for response in responses]) / force_scale
            arm = self.eccentricity + member.offsets @ curvature
            residual = np.concatenate(
                [
                    (forces[:, 0] - load) / force_scale,
                    (forces[:, 1] - load * arm) / (force_scale * radius),
                    [strain[control] + side * radius * curvature[control] - target],
                ]
            )
            # Columns: strains, curvatures × radius, load / force_scale.
            matrix = np.zeros((2 * count + 1, 2 * count + 1))
            matrix[count:-1, count:-1] = member.offsets * (-load / (force_scale * radius**2))
            matrix[own, own] = tangent[:, 0]
            matrix[own, own + count] = matrix[own + count, own] = tangent[:, 1] / radius
            matrix[own + count, own + count] += tangent[:, 2] / radius**2
            matrix[:count, -1], matrix[count:-1, -1] = -1.0, -arm / radius
            matrix[-1, control], matrix[-1, control + count] = 1.0, side
            if len(following):
                gained = curvature - start.curvature
                residual[following] = strain[following] - start.strain[following]
                residual[following + count] = (gained[following] - share * gained[leader]) * radius
                matrix[following] = matrix[following + count] = 0.0
                matrix[following, following] = matrix[following + count, following + count] = 1.0
                matrix[following + count, leader + count] = -share
            factors, pivots, change, singular = lapack.dgesv(matrix, -residual)
            if singular or not np.isfinite(change).all():
                return None
            if np.abs(residual).max() < STRESS_TOLERANCE / MODULUS_SCALE:
                # The determinant is positive in the unloaded column. Its sign changes only across a
                # bifurcation, or where the control itself turns back.
                flips = np.count_nonzero(np.diag(factors) < 0) + np.count_nonzero(pivots != np.arange(len(pivots)))
                rates, _ = lapack.dgetrs(factors, pivots, np.eye(1, len(pivots), len(pivots) - 1)[0])
                return State(strain, curvature, load, responses, rising=bool(rates[-1] > 0), primary=flips % 2 == 0)
            # A nearly singular section can ask for an absurd correction.
            change *= min(1.0, 3 * step / np.abs(change[:-1]).max(initial=step))
            strain = strain + change[:count]
            curvature = curvature + change[count:-1] / radius
            load += float(change[-1]) * force_scale
        return None
