"""A fit: its constants, its errors before and after, and where its tests came from."""

from collections.abc import Mapping
from typing import Any

from django.utils.text import capfirst

from analysis.lab.calibration_job import CalibrateJob, CalibrateResult, FittedConstant, Role, Score, Stage
from analysis.lab.fits import UNKNOWNS
from analysis.lab.intervals import RESAMPLES
from analysis.materials.confinement import MODELS
from frpweb.lab.listing import ROWS_SHOWN
from frpweb.lab.present.shared import against_measured, numeric, per_cent, ratio, ratios_of
from frpweb.reports.blocks import Block, Cell, Fact, Facts, Heading, Note, Section, Summary, Table, Text
from frpweb.reports.charts import Axis, Chart, Guide, Line, Points
from frpweb.reports.viewing import Viewing
from frpweb.units import Units, format_number

MODEL_TITLES = {
    **{name: model.title for name, model in MODELS.items()},
    "aci-440.1r-15": "ACI 440.1R-15 shear",
    "kamali": "Kamali's power law",
}
_ROLES: dict[Role, str] = {
    "fitted": "Fitted",
    "held-out-specimens": "Held-out specimens",
    "held-out-points": "Held-out points",
}
_EQUATIONS = {
    "confinement": "fcc = fc + α·fl, with a hoop strain of εfu·(intercept + slope·Ef/fc), Ef in GPa and fc in MPa",
    "eccentricity": "fcc under eccentric load = fcc·(1 + slope·e/D)",
    "stirrup": "stirrup stress = strain·Ef, and at most the strength of the bend",
    "tension": "σ = a·fr·(εcr/ε)^b beyond cracking",
}
_RESEARCH = "Fitted constants belong to the research basis. A calculation that uses them is not a code design."


def calibrate(job: CalibrateJob, result: CalibrateResult, viewing: Viewing) -> list[Block]:
    units = viewing.units
    return [
        _summary(result, units),
        *(Note(units.translate(warning)) for warning in result.warnings),
        Section("Constants", [_constants(result)]),
        *(_stage(stage, result.confidence, units) for stage in result.stages),
        Section("Tests and method", _provenance(job, result, units)),
    ]


def constants_in_words(constants: Mapping[str, float]) -> str:
    text = ", ".join(f"{UNKNOWNS[key].title} = {format_number(value)}" for key, value in sorted(constants.items()))
    return capfirst(text)


def outcome_in_words(stored: Mapping[str, Any] | None) -> str:
    """A stored result in one line, for lists."""
    result = CalibrateResult.model_validate(stored)
    if not result.fitted:
        return "Nothing could be fitted"
    return constants_in_words(result.constants) + ("" if result.determined else " (poorly determined)")


def _summary(result: CalibrateResult, units: Units) -> Summary:
    if not result.fitted:
        return Summary("These tests cannot determine any constant.", "not-checked", _RESEARCH, "Nothing fitted")
    values = constants_in_words({constant.key: constant.value for constant in result.fitted})
    stage = result.stages[-1]
    group = next((each for each in stage.groups if each.role != "fitted"), stage.groups[0])
    where = "the fitted tests" if group.role == "fitted" else _ROLES[group.role].lower()
    before, after = (_error(stage, score.error, units) for score in (group.before, group.after))
    detail = f"On {where} the {_measure(stage)} goes from {before} to {after}. {_RESEARCH}"
    return Summary(f"{values}{'' if result.determined else ', but poorly determined'}.", detail=detail)


def _measure(stage: Stage) -> str:
    return "RMS error" if stage.measure == "rms" else "total error"


def _error(stage: Stage, error: float, units: Units) -> str:
    return units.text(error, stage.unit, 3) if stage.measure == "rms" else per_cent(error)


def _between(interval: tuple[float, float] | None, digits: int = 3) -> str:
    return " to ".join(format_number(end, digits) for end in interval) if interval else format_number(None)


def _constants(result: CalibrateResult) -> Table:
    rows: list[list[str | Cell]] = [
        [
            capfirst(constant.title),
            format_number(constant.published),
            Cell(format_number(constant.value), strong=True) if constant.fitted else "not fitted",
            _between(constant.interval),
            _between(constant.searched),
            "Yes" if constant.determined else Cell("No: see the warning", strong=True),
        ]
        for stage in result.stages
        for constant in stage.constants
    ]
    figures = numeric("Published", "Fitted", f"{100 * result.confidence:g} % interval", "Range searched")
    return Table(["Constant", *figures, "Determined by the tests"], rows, note=f"The model: {_EQUATIONS[result.kind]}.")


def _stage(stage: Stage, confidence: float, units: Units) -> Section:
    profiles = [_profile(stage, constant) for constant in stage.constants if constant.fitted]
    predictions = Section("Each test and prediction", [_predictions(stage, units)], folded=True)
    scatter = _scatter(stage)
    charts = [scatter, *profiles] if len(profiles) == 1 else [scatter, ratios_of(scatter), *profiles]
    blocks: list[Block] = [_errors(stage, confidence, units), *charts, predictions]
    return Section(f"{stage.quantity}: before and after the fit", blocks)


def _errors(stage: Stage, confidence: float, units: Units) -> Table:
    logs = stage.measure == "rms"

    def cells(score: Score) -> list[str]:
        ends = [_error(stage, end, units) for end in score.interval or ()]
        scatter = (score.log_mean, score.log_deviation) if logs else (score.mean, score.cov)
        error = [_error(stage, score.error, units), " to ".join(ends) or "too few specimens"]
        return [f"{score.count:,}", *error, *map(ratio, scatter), f"{score.unsafe:,}"]

    rows = [
        [_ROLES[group.role], when, *cells(score)]
        for group in stage.groups
        for when, score in (("Before", group.before), ("After", group.after))
    ]
    scatter = ("Mean of ln ratio", "Its deviation") if logs else ("Mean ratio", "CoV")
    error = "RMS error" if logs else "Total error"
    headings: list[str | Heading] = [
        "Tests",
        "Fit",
        *numeric("Count", error, f"{100 * confidence:g} % interval", *scatter, "Unsafe"),
    ]
    return Table(headings, rows, note="A ratio is measured over predicted. “Before” is with the published constants.")


def _scatter(stage: Stage) -> Chart:
    def points(name: str, held_out: bool | None, **style: object) -> list[Points]:
        own = [each for each in stage.predictions if held_out in (None, each.role != "fitted")]
        predicted = [each.before if held_out is None else each.after for each in own]
        measured, labels = [each.measured for each in own], [each.specimen for each in own]
        return [Points(name, predicted, measured, labels=labels, **style)] if own else []  # type: ignore[arg-type]

    series = [
        *points("Before", None, colour="muted", hollow=True),
        *points("After, fitted", False, colour=0),
        *points("After, held out", True, colour=1, marker="diamond"),
    ]
    return against_measured("Measured against predicted", stage.quantity, stage.unit, stage.is_strength, series)


def _profile(stage: Stage, constant: FittedConstant) -> Chart:
    """A flat valley shows at a glance that the tests cannot place the constant."""
    scale, unit = (1, stage.unit) if stage.measure == "rms" else (100, "%")
    errors = [scale * error for error in constant.profile_errors]
    return Chart(
        f"Error against the {constant.title}",
        Axis(capfirst(constant.title)),
        Axis("RMS error" if stage.measure == "rms" else "Total error", unit, low=0),
        [
            Line("", constant.profile_values, errors),
            Points("Fitted", [constant.value], [min(errors)], marker="diamond"),
        ],
        [Guide("Published", x=constant.published)],
        caption="On the fitted tests, with any other constant at its best. A flat valley means that they say little.",
    )


def _predictions(stage: Stage, units: Units) -> Table:
    first = stage.predictions[:ROWS_SHOWN]
    numbers = iter(units.column([value for p in first for value in (p.measured, p.before, p.after)], stage.unit))
    rows = [[each.specimen, _ROLES[each.role], next(numbers), next(numbers), next(numbers)] for each in first]
    figures = numeric(*(units.heading(title, stage.unit) for title in ("Measured", "Before", "After")))
    note = f"The first {ROWS_SHOWN} of {len(stage.predictions):,}." if len(stage.predictions) > ROWS_SHOWN else ""
    return Table(["Specimen", "Use", *figures], rows, note=note)


def _provenance(job: CalibrateJob, result: CalibrateResult, units: Units) -> list[Block]:
    series = job.series
    points = f", and {100 * job.hold_out_points:g} % of the other beams' points" if result.kind == "tension" else ""
    facts = [
        Fact("Tests", f"{series.name}: {len(series.tests):,} specimens{', synthetic' if series.synthetic else ''}"),
        Fact("Source", series.source),
        Fact("Model", MODEL_TITLES[result.model]),
        Fact("Share to hold out", f"{100 * job.hold_out:g} % of the specimens{points}"),
        Fact("Seed", str(job.seed)),
    ]
    if job.constants:
        given = constants_in_words(job.constants.model_dump(exclude_none=True))
        facts.append(Fact("Fitted on top of", f"{job.constants_name or 'Own constants'}: {given}"))
    method = (
        "Differential evolution finds the constants with the least error on the fitted tests; the held-out ones play "
        f"no part in it. The intervals come from {RESAMPLES:,} resamples of whole specimens. The same job and seed "
        "give the same result."
    )
    blocks: list[Block] = [Facts(facts), Text(method)]
    by_reason: dict[str, list[str]] = {}
    for each in result.left_out:
        by_reason.setdefault(units.translate(each.reason), []).append(each.specimen)
    if by_reason:
        rows = [[capfirst(why), str(len(names)), "; ".join(names[:40])] for why, names in by_reason.items()]
        blocks.append(Table(["Why", *numeric("Count"), "Specimens, up to 40"], rows, "Left out of the fit"))
    return blocks
