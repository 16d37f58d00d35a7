"""The checks of a beam under its service load."""

from analysis.beams.beam import CodeBasis
from analysis.beams.deflection_job import DeflectionJob, LoadPoint
from analysis.beams.verdict import at_most
from analysis.codes.aci440_1r import aci_440_1r
from analysis.core.sources import OWN
from analysis.core.working import Check, Source
from analysis.materials.tension import KAMALI_PAPER
from analysis.section.moment_curvature import MomentCurvature

_NEVER_CHECKED = (
    Check(
        key="long-term-deflection",
        title="Long-term deflection",
        status="not-checked",
        detail="The deflection is immediate only: creep and shrinkage add to it.",
    ),
    Check(
        key="factored-strength",
        title="Strength under factored loads",
        status="not-checked",
        detail="The capacity here is nominal, and in bending only. Shear is a calculation of its own.",
    ),
)


def service_checks(
    job: DeflectionJob, service: LoadPoint, limit: float | None, curve: MomentCurvature, at_crack: MomentCurvature
) -> tuple[Check, ...]:
    """A tension law is a mean between cracks, so strength is judged at a crack too, where concrete has no tension."""

    def against_limit(key: str, method: str, deflection: float | None, source: Source) -> Check:
        title = f"Immediate deflection, {method}"
        if limit is not None and deflection is not None:
            return at_most(key, title, deflection, limit, "mm", source, f"The limit is span/{job.span_ratio:g}.")
        detail = "No limit span/n was given."
        if deflection is None:
            detail = "The load is beyond the beam's capacity." if service.reason else "The steel has yielded."
        return Check(key=key, title=title, status="not-checked", detail=detail)

    def strength(key: str, title: str, *moments: float) -> Check:
        detail = "The limit is the lesser of those with and without tension stiffening."
        return at_most(key, title, service.moment, min(moments) / 1e6, "kN·m", OWN, detail)

    checks = [against_limit("deflection", "layered section", service.deflection, KAMALI_PAPER)]
    if isinstance(job.basis, CodeBasis):
        by_code = service.closed_forms["aci-440.1r"]
        checks.append(against_limit("deflection-aci", "ACI 440.1R-15", by_code, aci_440_1r("7.3.2.2")))
    checks.append(strength("bending-capacity", "Service moment within the capacity", curve.capacity, at_crack.capacity))
    if yields := [max(one.first_yield.moment, one.cracking.moment) for one in (curve, at_crack) if one.first_yield]:
        checks.append(strength("service-yield", "Steel stays elastic in service", *yields))
    return *checks, *_NEVER_CHECKED
