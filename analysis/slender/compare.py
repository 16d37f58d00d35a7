"""The `slender-column` task: each scheme of confinement analysed, and the schemes compared."""

from functools import partial
from itertools import count

from analysis.core.errors import NotConverged
from analysis.core.task import Progress
from analysis.core.working import Working, not_checked
from analysis.slender.buckling import code_buckling
from analysis.slender.findings import assumptions_of, candidates, checks_of, warnings_of
from analysis.slender.job import SlenderJob
from analysis.slender.model import ColumnModel, segment_count
from analysis.slender.result import SCHEME_TITLES, SlenderResult
from analysis.slender.scheme import analyse_scheme, stage_count
from analysis.slender.sections import Sections, section_envelope


def compare_schemes(job: SlenderJob, progress: Progress) -> SlenderResult:
    work = Working()
    sections = Sections(job, work)
    code = code_buckling(work, job)
    stages, total = count(), len(job.compared_schemes) * stage_count(job.method.envelope)

    def announce(title: str, stage: str) -> None:
        progress(next(stages) / total, f"{title}: {stage}")

    schemes = []
    for scheme in job.compared_schemes:
        title = SCHEME_TITLES[scheme]
        try:
            schemes.append(analyse_scheme(work, ColumnModel(sections, scheme), partial(announce, title)))
        except NotConverged as error:
            raise NotConverged(f"{title}: {error}") from None

    # Schemes run from the least wrap to the most, so the first that carries the load is the cheapest.
    rated = [(found.dc, found) for found in candidates(job, schemes) if found.dc is not None]
    best = next((found for dc, found in rated if dc <= 1), None)
    checks = checks_of(job, schemes)
    return SlenderResult(
        verdict=("passed" if best else "failed") if rated else None,
        best=best.scheme if best else None,
        dc=best.dc if best else min((dc for dc, _ in rated), default=None),
        cost=best.cost if best else None,
        slenderness=work["lambda_c"],
        segments=segment_count(job),
        code_buckling=code,
        schemes=tuple(schemes),
        sections=tuple(section_envelope(kind, circle) for kind, circle in sections.circles.items()),
        materials=tuple(sections.curves),
        checks=checks,
        assumptions=assumptions_of(job),
        not_checked=not_checked(checks),
        warnings=warnings_of(sections, schemes),
        steps=work.groups(),
    )
