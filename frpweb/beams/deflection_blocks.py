"""A `beam-deflection` result as blocks."""

from analysis.beams.closed_forms import CLOSED_FORM_TITLES
from analysis.beams.deflection import FAILURES
from analysis.beams.deflection_job import DeflectionJob, DeflectionResult, Loading, LoadPoint
from frpweb.beams import beam_blocks
from frpweb.beams.charts import deflection_charts
from frpweb.beams.drawings import draw_span
from frpweb.reports.blocks import Block, Cell, Drawing, Fact, Facts, Heading, Row, Section, Summary, Table
from frpweb.reports.viewing import Viewing
from frpweb.units import Units, format_dc, format_number

LOADINGS: dict[Loading, str] = {"four-point": "Two point loads", "midspan": "One load at midspan", "uniform": "Uniform"}
_STATES = {"uncracked": "uncracked", "cracked": "cracked", "yielded": "steel has yielded"}


def deflection(job: DeflectionJob, result: DeflectionResult, viewing: Viewing) -> list[Block]:
    units = viewing.units
    findings = [
        Section("Deflection", [_loads_table(job, result, units)]),
        Section("Charts", deflection_charts(job, result)),
        Section("From cracking to failure", [_stages_table(result, units), _bars_table(result, units)]),
        Section("Curvature along the span", [_stations_table(result, units)] if result.stations else [], folded=True),
    ]
    return beam_blocks.arrange(job, result, viewing, _summary(job, result, units), _inputs(job, units), findings)


def _summary(job: DeflectionJob, result: DeflectionResult, units: Units) -> Summary:
    service, checks = result.service, beam_blocks.outcome_of_checks(result.checks)
    load = units.text(service.load, "kN")
    if service.deflection is None:
        return Summary(f"The beam cannot carry {load}", "failed", units.translate(service.reason or ""))
    found, by_code = service.deflection, service.closed_forms["aci-440.1r"]
    method = f"That is from the layered section ({job.tension.title}). "
    if by_code is not None and any(check.key == "deflection-aci" for check in result.checks):
        if by_code > found:
            layered = f"the layered section ({job.tension.title}) gives {units.text(found, 'mm', 3)}"
            found, method = by_code, f"That is by ACI 440.1R-15; {layered}. "
        else:
            method = f"{method[:-2]}; ACI 440.1R-15 gives {units.text(by_code, 'mm', 3)}. "
    text = f"Immediate deflection {units.text(found, 'mm', 3)} under {load}"
    if result.limit is not None:
        text += f", D/C {format_dc(result.dc)} against span/{job.span_ratio:g}"
    return Summary(text, result.verdict, method + checks)


def _loads_table(job: DeflectionJob, result: DeflectionResult, units: Units) -> Table:
    places = 2 if units.key == "si" else 3
    methods = [units.heading(title, "mm") for title in ("Layered section", *CLOSED_FORM_TITLES.values())]
    titles = [units.heading("Total load", "kN"), units.heading("Moment", "kN·m"), *methods]

    def row(point: LoadPoint) -> Row:
        service = point.load == result.service.load
        cells: list[str | Cell] = [
            units.number(point.load, "kN", decimals=2),
            units.number(point.moment, "kN·m", decimals=2),
        ]
        if point.reason:
            return Row([*cells, Cell(f"Beyond capacity. {units.translate(point.reason)}", span=5)], service)
        values = [point.deflection, *(point.closed_forms[name] for name in CLOSED_FORM_TITLES)]
        cells += [units.number(value, "mm", decimals=places) for value in values]
        return Row([*cells, _STATES[point.state] + (" (service load)" if service else "")], service)

    points = {point.load: point for point in (*result.loads, result.service)}
    note = f"Immediate deflections at midspan, {'with' if job.self_weight else 'without'} the beam's own weight."
    if result.limit is not None:
        note += f" The limit is {units.text(result.limit, 'mm')}."
    rows = [row(points[load]) for load in sorted(points)]
    return Table([*(Heading(title, True) for title in titles), "State"], rows, note=note)


def _stages_table(result: DeflectionResult, units: Units) -> Table:
    stages = {"First crack": result.cracking, "First yield": result.first_yield, "Capacity": result.capacity}
    titles = [units.heading("Total load", "kN"), units.heading("Moment", "kN·m"), units.heading("Curvature", "1/m")]
    rows = [
        [
            name,
            units.number(stage.load, "kN", decimals=2) if stage.load >= 0 else "own weight",
            units.number(stage.moment, "kN·m", decimals=2),
            units.number(1000 * stage.curvature, "1/m", decimals=6),
        ]
        for name, stage in stages.items()
        if stage
    ]
    note = f"The curve ends when {FAILURES[result.failure]}. These values are nominal, and in bending only."
    return Table(["Stage", *(Heading(title, True) for title in titles)], rows, note=note)


def _stations_table(result: DeflectionResult, units: Units) -> Table:
    columns = {
        ("From the support", "mm"): [station.x for station in result.stations],
        ("Moment", "kN·m"): [station.moment for station in result.stations],
        ("Curvature", "1/m"): [1000 * station.curvature for station in result.stations],
    }
    rows = list(zip(*(units.column(values, unit) for (_, unit), values in columns.items()), strict=True))
    note = (
        "Under the service load. The deflection is the integral of curvature times distance from the support, up to "
        "midspan. A sum over these rows comes close; the program also follows the jump where cracking starts."
    )
    return Table([Heading(units.heading(*column), True) for column in columns], rows, note=note)


def _bars_table(result: DeflectionResult, units: Units) -> Table:
    titles = [units.heading("Depth", "mm"), "Strain", units.heading("Stress", "MPa"), units.heading("Net force", "kN")]
    rows = [
        [
            str(number),
            units.number(bar.depth, "mm"),
            format_number(bar.strain, decimals=5),
            units.number(bar.stress, "MPa", decimals=1),
            units.number(bar.force, "kN", decimals=1),
        ]
        for number, bar in enumerate(result.bars_at_failure, 1)
    ]
    note = "Compression is positive. The net force leaves out the concrete that the bars displace."
    title = f"Bars when {FAILURES[result.failure]}"
    return Table(["Layer", *(Heading(title, True) for title in titles)], rows, title, note)


def _inputs(job: DeflectionJob, units: Units) -> list[Block]:
    beam = [*beam_blocks.basis_facts(job), *beam_blocks.section_facts(job.beam, units)]
    beam.append(Fact("Tension law", job.tension.title))
    span = [
        Fact("Span", units.text(job.span, "mm"), "L"),
        Fact("Loading", LOADINGS[job.loading]),
        *([Fact("Support to load", units.text(job.shear_span, "mm"), "a")] if job.shear_span else []),
        Fact("Total service load", units.text(job.checked_load, "kN"), "P"),
        Fact("Own weight", "added" if job.self_weight else "left out"),
        Fact("Limit", f"span/{job.span_ratio:g}" if job.span_ratio else "not given"),
    ]
    return [
        Facts(beam, "Beam"),
        beam_blocks.section_drawing(job.beam, None, units),
        Facts(span, "Span and load"),
        Drawing(draw_span(job.span, job.depth, job.loading, job.shear_span, job.checked_load, units), "Span"),
        beam_blocks.bars_table(job.beam, units),
    ]
