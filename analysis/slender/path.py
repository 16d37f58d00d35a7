"""Traces a column's load path from zero, through the peak, to its end. Units are N and mm.

Once a section softens, or yields with next to no hardening, beam theory gathers all further curvature
into one station, so the answer shrinks with the mesh. A hinge is opened there instead: it spreads that
curvature over the hinge length on either side. What follows depends on that length and not on the mesh.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from analysis.core.arrays import Flags, Floats
from analysis.core.errors import NotConverged
from analysis.slender.equilibrium import Equilibrium, State
from analysis.slender.layers import usage
from analysis.slender.member import Member

FIRST_STEP = 2e-5
SMALLEST_STEP = 2e-7
EVENT_STEP = 2e-6
"""The deformation within which the peak and the start of softening are located."""
MAX_SOLVES = 1500
"""About ten times what a path needs. It bounds the time spent on one that makes no headway."""
LARGEST_ROTATION = 0.15
"""Radians. Beyond it, small-rotation theory is more than 1 % out."""
EVENT_TOLERANCE = 1e-3


class Limit(NamedTuple):
    used: float
    event: str
    station: int


@dataclass(frozen=True)
class Path:
    member: Member
    eccentricity: Floats
    load: Floats
    curvature: Floats
    """A row for each step and a column for each station."""
    end: str
    critical: int
    """The station that failed, or that was nearest to failing."""
    first_yield: int | None
    hinge_opened: int | None
    """The last step before a hinge opened."""
    hinges: tuple[int, ...]

    @property
    def peak(self) -> int:
        return int(self.load.argmax())

    def moments(self, station: int) -> tuple[Floats, Floats]:
        """First- and second-order moments at a station, at every step."""
        return self.load * self.eccentricity[station], self.load * (self.curvature @ self.member.offsets[station])


def trace(member: Member, eccentricity: Floats, hinge_length: float, residual: float, fineness: float = 1.0) -> Path:
    """Follow the path until a material fails or the load falls to `residual` of its peak."""
    return _Tracer(Equilibrium(member, eccentricity), hinge_length, residual, fineness).run()


class _Tracer:
    def __init__(self, system: Equilibrium, hinge_length: float, residual: float, fineness: float) -> None:
        self.system, self.member = system, system.member
        self.hinge_length, self.residual, self.fineness = hinge_length, residual, fineness
        self.states = [system.unloaded()]
        self.control = int(np.abs(system.eccentricity).argmax())
        self.peak_load, self.solves = 0.0, 0
        self.first_yield: int | None = None
        self.hinge_opened: int | None = None

    def run(self) -> Path:
        step = FIRST_STEP
        while self.solves < MAX_SOLVES:
            state = self._advance(step, thorough=step <= 8 * EVENT_STEP)
            if state is None and step > SMALLEST_STEP:
                step /= 3
                continue
            if state is None:
                state, step = self._jump()
                if state is None:
                    break
            elif (shorter := self._shorter_step(state, step)) is not None:
                step = shorter
                continue
            softened = state.softened() & self.system.free()
            if softened.any() and self._open_hinge(int(np.where(softened, self._deformation(state), -1).argmax())):
                continue
            ended = self._accept(state)
            if ended.used >= 1 - EVENT_TOLERANCE:
                return self._path(ended.event)
            if self._localising():
                self._open_hinge(self.control)
            step = min(1.6 * step, (6e-5 + 0.03 * self._deformation(state).max()) / self.fineness)
        if self.states[-1].load < 0.999 * self.peak_load:
            return self._path("no-equilibrium")
        raise NotConverged(
            f"The second-order analysis lost equilibrium at {self.states[-1].load / 1e3:,.0f} kN, before it could "
            "confirm the peak load. Try another number of segments."
        )

    def _deformation(self, state: State) -> Floats:
        return state.deformation(self.member.radius)

    def _jump(self) -> tuple[State | None, float]:
        """Step over a kink that no short step can pass, with a hinge at the worst station if need be.

        A squashed column can reach several peaks at once, and then no branch can be told from the others.
        """
        for attempt in range(3):
            if attempt == 1:
                self._open_hinge(self._nearest(self.states[-1], "failure", self.system.free()).station)
            for step in EVENT_STEP * 4.0 ** np.arange(4):
                state = self._advance(step, thorough=True, any_branch=attempt == 2 and self.first_yield is not None)
                if state is not None:
                    return state, step
        return None, 0.0

    def _advance(self, step: float, thorough: bool, any_branch: bool = False) -> State | None:
        """Drive the station that is straining fastest; failing that, any other that could take over."""
        last = self.states[-1]
        before = self.states[max(len(self.states) - 2, 0)]
        previous = (self._deformation(last) - self._deformation(before))[self.control]
        scale = step / previous if previous > 0 else 0.0
        onwards = (
            last.strain + scale * (last.strain - before.strain),
            last.curvature + scale * (last.curvature - before.curvature),
            last.load + scale * (last.load - before.load),
        )
        # From just inside the last state every layer is elastic, which finds the branch on which most unload.
        inside = (last.strain * (1 - 1e-6), last.curvature * (1 - 1e-6), last.load)
        tries = [(self.control, 2.0, onwards)]
        if thorough:
            stations = dict.fromkeys([self.control, *self._candidates()])
            tries += [(station, lever, inside) for lever in (2.0, 0.5) for station in stations]
        for station, lever, guess in tries:
            self.solves += 1
            state = self.system.advance(last, station, lever, step, guess)
            if state is None or state.load <= 0 or not (state.primary or any_branch):
                continue
            if 0 < (self._deformation(state) - self._deformation(last)).max() < 5 * step:
                return state
        return None

    def _candidates(self) -> list[int]:
        """The latest hinges, and each zone's most strained station outside one."""
        strained = np.where(self.system.free(), self._deformation(self.states[-1]), -1)
        stations = [zone.stations.start + int(strained[zone.stations].argmax()) for zone in self.member.zones]
        return [*reversed(self.system.leaders[-3:]), *(station for station in stations if strained[station] > 0)]

    def _localising(self) -> bool:
        """Whether the last step bent a yielded station, and gathered its curvature in less than a hinge's length."""
        state, station, free = self.states[-1], self.control, self.system.free()
        gained = (state.curvature - self.states[-2].curvature) * np.sign(state.curvature[station])
        limits = self.member.zone_of(station).section.first_yield
        if (
            not free[station]
            or gained[station] <= 0
            or usage(limits, state.strain, state.curvature)[:, station].max() < 1
        ):
            return False
        hinge = self.member.hinge_shares(station, self.hinge_length, free)
        return bool(self.member.lengths @ np.maximum(gained, 0) < gained[station] * (self.member.lengths @ hinge))

    def _open_hinge(self, station: int) -> bool:
        if not self.system.free()[station]:
            return False
        self.system.open_hinge(station, self.hinge_length)
        self.control = station
        if self.hinge_opened is None:
            self.hinge_opened = len(self.states) - 1
        return True

    def _shorter_step(self, state: State, step: float) -> float | None:
        """A step that lands on an event that this one jumped over, if there is one."""
        last = self.states[-1]
        events = [(self._ending(last).used, self._ending(state).used)]
        if self.first_yield is None:
            events.append((self._nearest(last, "first_yield").used, self._nearest(state, "first_yield").used))
        for before, after in events:
            if after > 1 + EVENT_TOLERANCE and step > SMALLEST_STEP:
                return step * max((1 - before) / (after - before), 0.05)
        if step <= EVENT_STEP:
            return None
        passes_peak = last.rising and not state.rising and max(last.load, state.load) >= 0.995 * self.peak_load
        return step / 3 if passes_peak or (state.softened() & self.system.free()).any() else None

    def _accept(self, state: State) -> Limit:
        gained = self._deformation(state) - self._deformation(self.states[-1])
        gained[list(self.system.followers)] = -np.inf
        self.control = int(gained.argmax())
        self.states.append(state)
        self.peak_load = max(self.peak_load, state.load)
        if self.first_yield is None and self._nearest(state, "first_yield").used >= 1 - EVENT_TOLERANCE:
            self.first_yield = len(self.states) - 1
        return self._ending(state)

    def _nearest(self, state: State, kind: str, among: Flags | None = None) -> Limit:
        """The strain limit of this kind that is nearest to being reached."""
        counted = np.ones(len(state.strain), dtype=bool) if among is None else among.copy()
        counted[list(self.system.followers)] = False
        found = []
        for zone in self.member.zones:
            limits = getattr(zone.section, kind)
            used = usage(limits, state.strain[zone.stations], state.curvature[zone.stations]) * counted[zone.stations]
            row, column = np.unravel_index(used.argmax(), used.shape)
            found.append(Limit(float(used[row, column]), limits[row].event, zone.stations.start + int(column)))
        return max(found)

    def _ending(self, state: State) -> Limit:
        fall = max(0.0, 1 - state.load / self.peak_load) if self.peak_load else 0.0
        return max(
            self._nearest(state, "failure"),
            Limit(fall / (1 - self.residual), "load-drop", self.control),
            Limit(abs(self.member.rotation(state.curvature)) / LARGEST_ROTATION, "large-rotation", self.control),
        )

    def _path(self, end: str) -> Path:
        ending = self._ending(self.states[-1])
        return Path(
            self.member,
            self.system.eccentricity,
            np.array([state.load for state in self.states]),
            np.array([state.curvature for state in self.states]),
            end,
            ending.station if ending.event == end else self.control,
            self.first_yield,
            self.hinge_opened,
            tuple(self.system.leaders),
        )
