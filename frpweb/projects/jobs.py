"""The job of any member, as it stands now."""

from collections.abc import Sequence
from typing import Any

import analysis
from frpweb.beams import jobs as beam_jobs
from frpweb.projects.column_job import column_job
from frpweb.projects.loads import Load, loads_of
from frpweb.projects.models import Kind, Member
from frpweb.projects.offer import Offer
from frpweb.slender import jobs as slender_jobs

# Each is `build_job(member, task)`, where no task means the member's usual one. It returns the job's
# JSON data, and raises `NotReady` when something is still to be entered.
JOB_BUILDERS = {Kind.BEAM.value: beam_jobs.build_job, Kind.SLENDER.value: slender_jobs.build_job}


def build_job(
    member: Member, task: str | None = None, *, offer: Offer | None = None, loads: Sequence[Load] | None = None
) -> analysis.Job:
    """Raises `NotReady` or `analysis.JobError`. A caller with many columns passes `offer` and `loads`."""
    if member.kind == Kind.COLUMN:
        loads = loads_of(member) if loads is None else loads
        return as_job(column_job(member.inputs, loads, offer or Offer(member.project)))
    return as_job(JOB_BUILDERS[member.kind](member, task))


def as_job(job: analysis.Job | dict[str, Any]) -> analysis.Job:
    return analysis.parse_job(job) if isinstance(job, dict) else job
