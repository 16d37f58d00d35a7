"""The sample project's slender column."""

from analysis.slender.paper import paper_job
from frpweb.calculations.submit import submit_member
from frpweb.projects.models import Kind, Member, Project
from frpweb.projects.saving import save_member
from frpweb.slender.jobs import inputs_from

NAME = "The paper's slender column"


def add_to(project: Project) -> None:
    # Five plies of this sheet come nearest to the paper's 1.6 mm. The load to carry is invented.
    job = paper_job() | {"product": {"name": "Kor-CFW600"}, "plies": 5}
    job["loading"]["axial_load"] = 3000
    member = Member(project=project, kind=Kind.SLENDER, name=NAME, inputs=inputs_from(job))
    submit_member(save_member(member, None), None)
