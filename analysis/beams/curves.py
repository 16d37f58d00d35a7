"""Curves for the charts of a deflection job, computed on request. Units are mm, MPa, kN and kN·m."""

from typing import NamedTuple

import numpy as np

from analysis.beams.closed_forms import CLOSED_FORM_TITLES, closed_form_deflections
from analysis.beams.deflection_job import DeflectionJob
from analysis.beams.model import section_of, span_of
from analysis.core.arrays import Floats
from analysis.materials.tension import LAW_TITLES, Tension


class Line(NamedTuple):
    name: str
    x: Floats
    y: Floats


def laws_of(job: DeflectionJob) -> list[Tension]:
    """The job's own law first, then every published one."""
    return [job.tension, *(law for name in LAW_TITLES if (law := Tension(law=name)) != job.tension)]


def tension_laws(job: DeflectionJob, reach: float = 100) -> list[Line]:
    """Tensile stress against tensile strain, up to `reach` times the cracking strain."""
    lines = []
    for law in laws_of(job):
        concrete = section_of(job, law).concrete
        multiples = np.union1d([0, 1, 4, 10, 40], np.geomspace(1 + 1e-9, reach, 80))
        strain = concrete.cracking_strain * multiples
        lines.append(Line(law.title, strain, np.abs(concrete.stress(-strain))))
    return lines


def moment_curvatures(job: DeflectionJob) -> list[Line]:
    curves = {law.title: section_of(job, law).trace() for law in laws_of(job)}
    return [Line(title, curve.curvature, curve.moment / 1e6) for title, curve in curves.items()]


def load_deflections(job: DeflectionJob, points: int = 50, up_to: float = np.inf) -> list[Line]:
    """Total load against midspan deflection under every law, each up to its capacity or to `up_to` kN."""
    return [load_deflection(job, law, points, up_to) for law in laws_of(job)]


def load_deflection(job: DeflectionJob, law: Tension | None = None, points: int = 50, up_to: float = np.inf) -> Line:
    """Besides the even steps, the curve has both sides of each jump, the first yield and the service load."""
    span, curve = span_of(job), section_of(job, law).trace()
    moments, _ = curve.under_rising_load()
    jumps = moments[1:][np.diff(moments) == 0]
    marks = [curve.cracking.moment, (curve.first_yield or curve.cracking).moment]
    special = span.load_at(np.concatenate([marks, jumps * (1 - 1e-9), jumps * (1 + 1e-9), jumps * 1.01]))
    last = min(span.load_at(curve.capacity), up_to * 1e3)
    loads = np.union1d(np.linspace(0, last, points), [*special, job.checked_load * 1e3])
    loads = loads[(loads >= 0) & (loads <= last)]
    return Line((law or job.tension).title, span.midspan_deflections(curve, loads), loads / 1e3)


def closed_form_lines(job: DeflectionJob, points: int = 80, up_to: float = np.inf) -> list[Line]:
    """The three closed forms, up to first yield or the capacity under the job's own law."""
    curve = section_of(job).trace()
    moment = min(curve.first_yield.moment, curve.capacity) if curve.first_yield else curve.capacity
    last = min(span_of(job).load_at(moment) / 1e3, up_to)
    loads = np.union1d(np.linspace(0, last, points), [job.checked_load])
    loads = loads[(loads >= 0) & (loads <= last)]
    return [Line(CLOSED_FORM_TITLES[name], x, loads) for name, x in closed_form_deflections(job, loads).items()]


def deflected_shape(job: DeflectionJob, load: float, points: int = 21) -> Line | None:
    """Downward deflection along the whole span under a total load, or None beyond the capacity."""
    span, curve = span_of(job), section_of(job).trace()
    if span.midspan_moment(load * 1e3) > curve.capacity:
        return None
    x = np.linspace(0, job.span / 2, points)
    half = span.shape(curve, load * 1e3, x)
    return Line(job.tension.title, np.concatenate([x, job.span - x[-2::-1]]), np.concatenate([half, half[-2::-1]]))
