import pytest

from frpweb.calculations.submit import submit_job
from frpweb.projects.models import Project


@pytest.fixture
def calculate(engineer, run_queued):
    """calculate(job) gives a finished calculation in a private project of the engineer's."""

    def finished(job, units="si", title="C7"):
        project = Project.objects.create(name="Harbour", owner=engineer, units=units)
        project.team.add(engineer)
        calculation = submit_job(job, engineer, title=title, project=project, currency="IRR")
        run_queued()
        calculation.refresh_from_db()
        assert calculation.is_done, calculation.error
        return calculation

    return finished
