"""The paper's column, with changes."""

import analysis
from analysis.core.working import Working
from analysis.slender.measures import Measures
from analysis.slender.model import ColumnModel
from analysis.slender.paper import paper_job
from analysis.slender.sections import Sections

QUICK = {"segments": 12, "envelope": False}


def job_data(column=(), **changes):
    """A change to None removes the key."""
    data = paper_job() | changes
    data["column"] = {key: value for key, value in (data["column"] | dict(column)).items() if value is not None}
    return {key: value for key, value in data.items() if value is not None}


def pinned(top, bottom):
    return {"supports": "pinned", "loading": {"top_eccentricity": top, "bottom_eccentricity": bottom}}


def model_of(scheme, **changes):
    return ColumnModel(Sections(analysis.parse_job(job_data(**changes)), Working()), scheme)


def traced(scheme, **changes):
    return Measures(model_of(scheme, **changes).path())
