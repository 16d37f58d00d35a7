"""CPU time of a slender column's load paths. Run: python -m benchmarks.slender"""

from functools import partial

import analysis
from analysis.core.working import Working
from analysis.slender.job import Scheme, SlenderJob
from analysis.slender.model import ColumnModel
from analysis.slender.paper import paper_job
from analysis.slender.sections import Sections
from benchmarks.timing import cpu_milliseconds, machine

TARGET_MS = 1000
LOADINGS = {
    "fixed-guided": {"lateral_ratio": 0.06},
    "cantilever": {"lateral_ratio": 0.03},
    "pinned": {"top_eccentricity": 90, "bottom_eccentricity": 45},
}


def load_path(job: SlenderJob, scheme: Scheme) -> None:
    ColumnModel(Sections(job, Working()), scheme).path()


def main() -> None:
    print(machine())
    print(f"CPU ms for one load path of the paper's column, sections included; the target is {TARGET_MS} ms")
    for supports, loading in LOADINGS.items():
        job = SlenderJob.model_validate(paper_job() | {"supports": supports, "loading": loading})
        times = {scheme: cpu_milliseconds(partial(load_path, job, scheme), 3) for scheme in job.compared_schemes}
        print(f"{supports:14}" + "".join(f"{scheme:>12}{time:6.0f}" for scheme, time in times.items()))
    for envelope in (False, True):
        whole = cpu_milliseconds(partial(analysis.run, paper_job() | {"method": {"envelope": envelope}}), 1)
        print(f"Whole job, four schemes, {'with' if envelope else 'without'} the envelope: {whole:.0f} ms")


if __name__ == "__main__":
    main()
