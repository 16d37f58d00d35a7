"""A deflection job as the section and the span that the solvers take."""

import numpy as np

from analysis.beams.beam import Bars
from analysis.beams.deflection_job import DeflectionJob
from analysis.beams.span import Span
from analysis.core.sources import OWN
from analysis.core.working import Working
from analysis.materials.tension import Tension, beam_concrete
from analysis.section.moment_curvature import BarRows, BeamSection
from analysis.section.outline import Rectangle

_UNIT_WEIGHT = 24e-6  # N/mm³, which is 24 kN/m³


def section_of(job: DeflectionJob, tension: Tension | None = None, work: Working | None = None) -> BeamSection:
    """With the job's own tension law, or another."""
    beam, work = job.beam, work or Working()
    work.given("MPa", f_c=beam.fc)
    concrete = beam_concrete(work, tension or job.tension, beam.main_bars.material == "frp")
    rows = np.array([_row(depth, bars) for depth, bars in beam.layers])
    return BeamSection(Rectangle(width=beam.width, depth=job.depth), concrete, BarRows(*rows.T[:, :, None]))


def _row(depth: float, bars: Bars) -> tuple[float, ...]:
    at_strength = bars.strength / bars.modulus
    if bars.material == "frp":
        return depth, bars.area, bars.modulus, np.inf, 0.0, at_strength
    return depth, bars.area, bars.modulus, at_strength, bars.hardening_modulus, bars.rupture_strain or np.inf


def span_of(job: DeflectionJob, work: Working | None = None) -> Span:
    work = work or Working()
    work.given("mm", L=job.span)
    if job.shear_span is not None:
        work.given("mm", a=job.shear_span)
    weight = 0.0
    if job.self_weight:
        title = "The beam's own weight, at 24 kN/m³"
        weight = work.state("w", _UNIT_WEIGHT * job.beam.width * job.depth, "kN/m", title, OWN)
    return Span(job.span, job.span / 2 if job.loading == "midspan" else job.shear_span, weight)
