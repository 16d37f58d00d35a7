"""The charts of a deflection result. A tension law keeps one colour in all of them."""

from collections.abc import Sequence

from analysis.beams import curves
from analysis.beams.deflection import FAILURES
from analysis.beams.deflection_job import DeflectionJob, DeflectionResult
from frpweb.reports.charts import Axis, Chart, Dash, Guide, LazyChart, Line, Points

_CLOSED_FORM_DASHES: tuple[Dash, ...] = ("dash", "dot", "dashdot")
_SERVICE_RANGE = 1.5  # times the service load


def deflection_charts(job: DeflectionJob, result: DeflectionResult) -> list[LazyChart]:
    builders = {
        "load-deflection": ("Load and deflection, up to failure", _to_failure),
        "service-range": ("Load and deflection, around the service load", _service_range),
        "moment-curvature": ("Moment and curvature", _moment_curvature),
        "tension-laws": ("Tension laws", _tension_laws),
        "deflected-shape": ("Deflected shape", _deflected_shape),
    }
    if result.service.deflection is None:
        del builders["deflected-shape"]
    if result.service.deflection is None or result.service.load == 0:
        del builders["service-range"]
    if result.capacity.load <= 0:
        del builders["load-deflection"]

    def lazy(key: str) -> LazyChart:
        title, build = builders[key]
        return LazyChart(key, title, lambda: build(title, job, result))

    return [lazy(key) for key in builders]


def _by_law(lines: Sequence[curves.Line], scale: float = 1) -> list[Line]:
    """The job's own law comes first, in black, and is drawn last so that nothing hides it."""
    own, *others = lines
    drawn = [Line(line.name, scale * line.x, line.y, colour=place) for place, line in enumerate(others)]
    return [*drawn, Line(f"{own.name} (used)", scale * own.x, own.y, colour="ink")]


def _load_deflection(title: str, job: DeflectionJob, result: DeflectionResult, up_to: float, caption: str) -> Chart:
    closed = zip(curves.closed_form_lines(job, up_to=up_to), _CLOSED_FORM_DASHES, strict=True)
    series: list[Line | Points] = [Line(line.name, line.x, line.y, "muted", dash) for line, dash in closed]
    series += _by_law(curves.load_deflections(job, up_to=up_to))
    service = result.service
    guides = [] if result.limit is None else [Guide(f"span/{job.span_ratio:g}", x=result.limit)]
    if service.deflection is None:
        guides.append(Guide("Service load", y=service.load))
    else:
        series.append(Points("Service load", [service.deflection], [service.load], "ink", "diamond"))
    axes = Axis("Deflection at midspan", "mm", low=0), Axis("Total load", "kN", low=0)
    return Chart(title, *axes, series, guides, caption=caption)


def _to_failure(title: str, job: DeflectionJob, result: DeflectionResult) -> Chart:
    caption = "Solid lines are the layered section under each tension law; broken lines are the closed forms."
    return _load_deflection(title, job, result, float("inf"), caption)


def _service_range(title: str, job: DeflectionJob, result: DeflectionResult) -> Chart:
    caption = "The methods differ most just after cracking."
    return _load_deflection(title, job, result, _SERVICE_RANGE * result.service.load, caption)


def _moment_curvature(title: str, job: DeflectionJob, result: DeflectionResult) -> Chart:
    caption = f"With the law used, the curve ends when {FAILURES[result.failure]}. A rising load jumps across any dip."
    axes = Axis("Curvature", "1/m", low=0), Axis("Moment", "kN·m", low=0)
    guides = [Guide("Service moment", y=result.service.moment)]
    return Chart(title, *axes, _by_law(curves.moment_curvatures(job), 1000), guides, caption=caption)


def _tension_laws(title: str, job: DeflectionJob, result: DeflectionResult) -> Chart:
    axes = Axis("Tensile strain", low=0), Axis("Tensile stress", "MPa", low=0)
    caption = "The mean stress of the concrete between cracks, up to 100 times the cracking strain."
    return Chart(title, *axes, _by_law(curves.tension_laws(job)), caption=caption)


def _deflected_shape(title: str, job: DeflectionJob, result: DeflectionResult) -> Chart:
    shape = curves.deflected_shape(job, result.service.load)
    assert shape is not None
    guides = [] if result.limit is None else [Guide(f"span/{job.span_ratio:g}", y=-result.limit)]
    axes = Axis("Distance along the span", "m"), Axis("Vertical movement", "mm")
    line = Line("", shape.x / 1000, -shape.y, "ink")
    return Chart(title, *axes, [line], guides, caption="Under the service load, with the law used.")
