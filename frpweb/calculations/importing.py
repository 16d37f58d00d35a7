"""A job file becomes a member of a project, with a first revision that runs the job exactly as it is."""

from typing import Any

from django.db import transaction

import analysis
from frpweb.accounts.models import User
from frpweb.beams import jobs as beam_jobs
from frpweb.calculations.models import Calculation
from frpweb.calculations.submit import submit_job, submit_member
from frpweb.catalog.rules import find_product
from frpweb.projects.jobs import build_job
from frpweb.projects.models import Kind, Member, Project
from frpweb.projects.offer import NotReady
from frpweb.projects.saving import free_name, save_member
from frpweb.slender import jobs as slender_jobs

MOST_JOBS = 200
MOST_BYTES = 10_000_000


def _column_inputs(job: dict[str, Any]) -> dict[str, Any]:
    inputs = {key: job[key] for key in ("task", "basis", "column", "target_dc", "max_plies")}
    if job.get("plies") and (sheet := find_product(job["product"]["name"])):
        inputs |= {"product_id": sheet.pk, "plies": job["plies"]}
    if (frame := job["column"].get("slenderness")) and any("beta_dns" in load for load in job["loads"]):
        # A load case has no βdns of its own, so they are kept beside the column, whose own is left empty.
        common = {} if frame["beta_dns"] == 1 else {"beta_dns": frame["beta_dns"]}
        loads = [common | load for load in job["loads"]]
        inputs["sustained_shares"] = [
            [load["name"], load["p"], load["beta_dns"]] for load in loads if "beta_dns" in load
        ]
        inputs["column"] = job["column"] | {"slenderness": {key: frame[key] for key in frame if key != "beta_dns"}}
    return inputs


# Task: the member's kind, and the function from the job's data to that member's inputs.
MEMBERS = {
    "check": (Kind.COLUMN, _column_inputs),
    "design": (Kind.COLUMN, _column_inputs),
    "beam-shear": (Kind.BEAM, beam_jobs.inputs_from),
    "beam-deflection": (Kind.BEAM, beam_jobs.inputs_from),
    "slender-column": (Kind.SLENDER, slender_jobs.inputs_from),
}


def read_jobs(content: bytes) -> list[analysis.Job]:
    """One job or a list of them. Raises `analysis.JobError`, whose paths begin with a list's place."""
    data = analysis.read_json(content)
    if not isinstance(data, list):
        return [analysis.parse_job(data)]
    if not 0 < len(data) <= MOST_JOBS:
        raise analysis.JobError([analysis.Problem((), f"a list must hold from 1 to {MOST_JOBS} jobs")])
    jobs = []
    for place, item in enumerate(data, start=1):
        try:
            jobs.append(analysis.parse_job(item))
        except analysis.JobError as error:
            problems = (analysis.Problem((f"job {place}", *p.path), p.message) for p in error.problems)
            raise analysis.JobError(problems) from None
    return jobs


@transaction.atomic
def import_jobs(jobs: list[analysis.Job], project: Project, user: User, name: str, currency: str) -> list[Calculation]:
    """All or nothing. `currency` is that of the jobs' prices, which a job does not say."""
    return [_import_job(job, project, user, name, currency) for job in jobs]


def _import_job(job: analysis.Job, project: Project, user: User, name: str, currency: str) -> Calculation:
    if job.task not in MEMBERS:
        return submit_job(job, user, title=name, project=project, currency=currency)
    kind, inputs_from = MEMBERS[job.task]
    data = analysis.dump(job)
    member = Member(project=project, kind=kind, name=free_name(project, kind, "", name))
    member.inputs = inputs_from(data)
    save_member(member, user, loads=data["loads"] if kind == Kind.COLUMN else None)
    if _gives(member, job) and currency in ("", project.price_list.currency if project.price_list else ""):
        return submit_member(member, user, job.task)
    return submit_job(job, user, title=member.label, member=member, currency=currency)


def _gives(member: Member, job: analysis.Job) -> bool:
    """Whether the member, with this project's sheets and prices, has this very job."""
    try:
        return analysis.digest(build_job(member, job.task)) == analysis.digest(job)
    except (NotReady, analysis.JobError):
        return False
