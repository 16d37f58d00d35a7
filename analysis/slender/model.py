"""One scheme of a job as a column to trace, under its own loading or another. Units are N and mm."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.core.arrays import Floats
from analysis.slender.job import Scheme, SlenderJob
from analysis.slender.layers import LayeredCircle
from analysis.slender.member import Member
from analysis.slender.path import Path, trace
from analysis.slender.sections import Sections

LEAST_ECCENTRICITY = 1 / 5000
"""In diameters: the nudge that makes a column under axial load alone choose a side."""
MOST_REVERSED = -0.99
"""Equal and opposite end eccentricities are made this unequal, or the column could never unwind into one wave."""


def modelled_length(job: SlenderJob) -> float:
    return job.column.length / (2 if job.supports == "fixed-guided" else 1)


def segment_count(job: SlenderJob) -> int:
    """By default, short enough to resolve a hinge."""
    return job.method.segments or min(max(math.ceil(2 * modelled_length(job) / job.hinge_length), 40), 120)


def largest_eccentricity(job: SlenderJob) -> float:
    """The job's largest first-order moment, over P."""
    loading = job.loading
    if loading.lateral_ratio is not None:
        return loading.lateral_ratio * modelled_length(job)
    return max(abs(loading.top_eccentricity or 0.0), abs(loading.bottom_eccentricity or 0.0))


@dataclass(frozen=True)
class ColumnModel:
    sections: Sections
    scheme: Scheme

    @property
    def job(self) -> SlenderJob:
        return self.sections.job

    def member(self, refinement: float = 1.0) -> Member:
        job = self.job
        return Member(job.supports, job.column.length, self._pieces(), round(segment_count(job) * refinement))

    def path(self, eccentricity: float | None = None, *, hinge_factor: float = 1.0, refinement: float = 1.0) -> Path:
        """The job's load path, or the one whose loading is scaled to another largest eccentricity."""
        member = self.member(refinement)
        largest = largest_eccentricity(self.job) if eccentricity is None else eccentricity
        nudge = LEAST_ECCENTRICITY * self.job.column.diameter
        first_order = max(largest, nudge) * self._moment_shape(member, straight=largest == 0)
        return trace(member, first_order, hinge_factor * self.job.hinge_length, self.job.method.residual, refinement)

    def _moment_shape(self, member: Member, straight: bool) -> Floats:
        """The first-order moment along the modelled length, with its largest value +1."""
        if member.supports != "pinned":
            return 1 - member.x / member.length
        ends = np.array([self.job.loading.bottom_eccentricity, self.job.loading.top_eccentricity], dtype=float)
        if straight or not ends.any():
            return np.ones_like(member.x)
        ends = np.maximum(ends / ends[np.abs(ends).argmax()], MOST_REVERSED)
        return np.asarray(np.interp(member.x, [0, member.length], ends))

    def _pieces(self) -> list[tuple[float, LayeredCircle]]:
        job, circles, length = self.job, self.sections.circles, modelled_length(self.job)
        if self.scheme != "ends":
            return [(length, circles["wrapped" if self.scheme == "full" else self.scheme])]
        end, between = (job.end_zone, circles["wrapped"]), circles["spiral" if job.column.spiral else "unconfined"]
        if job.supports == "pinned":
            return [end, (length - 2 * job.end_zone, between), end]
        return [end, (length - job.end_zone, between)]
