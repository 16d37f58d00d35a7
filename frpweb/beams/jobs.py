"""A beam's stored inputs as jobs, and a job as inputs.

`Member.inputs` of a beam holds, in job units:

    beam        the jobs' `beam`
    shear       the rest of the `beam-shear` job, without sheets and prices; absent until stirrups are entered
    sheets      true when the project's sheets are offered for hand-made stirrups
    deflection  the rest of the `beam-deflection` job; absent until a span is entered
    page        what only the page needs: bar counts and sizes, the basis chosen and the ids of fitted sets
"""

from typing import Any

from frpweb.projects.models import Member
from frpweb.projects.offer import NotReady, Offer

SHEAR, DEFLECTION = "beam-shear", "beam-deflection"
PARTS = {SHEAR: "shear", DEFLECTION: "deflection"}


def build_job(member: Member, task: str | None = None) -> dict[str, Any]:
    """Without a task: shear if the beam has stirrups, otherwise deflection."""
    inputs = member.inputs
    task = task or (DEFLECTION if "deflection" in inputs and "shear" not in inputs else SHEAR)
    if PARTS[task] not in inputs:
        raise NotReady("Enter the stirrups first." if task == SHEAR else "Enter the span and the service load first.")
    job = {"task": task, "beam": inputs["beam"], **inputs[PARTS[task]]}
    if task == SHEAR and inputs.get("sheets"):
        offered = Offer(member.project).for_design()
        # A column's lap and preparation do not apply to a stirrup, so a change in them is no change to this job.
        job |= {"products": offered["products"], "costing": {"waste": offered["costing"]["waste"]}}
    return job


def inputs_from(job: dict[str, Any]) -> dict[str, Any]:
    """For an imported job, as `analysis.dump` gives it. Its sheets give way to the project's own."""
    part = {key: value for key, value in job.items() if key not in ("version", "task", "beam", "products", "costing")}
    return {"beam": job["beam"], PARTS[job["task"]]: part, "sheets": bool(job.get("products"))}
