"""Measured against predicted, for each set of tests; then the papers' own tables."""

from analysis.beams.closed_forms import CLOSED_FORM_TITLES
from analysis.columns.basis import COLUMN_CODE
from analysis.lab.methods import BEAM_CODE
from analysis.lab.validation_job import DEEP, Comparison, SetOfTests, ValidateJob, ValidateResult
from frpweb.lab.listing import ROWS_SHOWN
from frpweb.lab.present.papers import paper_design, paper_tables
from frpweb.lab.present.shared import MARKERS, against_measured, numeric, per_cent, ratio, ratios_of
from frpweb.reports.blocks import Block, Bullets, Heading, Note, Section, Summary, Table, Text
from frpweb.reports.charts import Chart, Points
from frpweb.reports.viewing import Viewing
from frpweb.units import Units

_MODELS_ACROSS = 5  # as many as a printed page has room for
_FEW_TESTS = 30
_FITTED = " †"
_MEASURES = (
    "A ratio is measured over predicted, and CoV is its sample standard deviation over its mean. The total error is "
    "Σ|measured − predicted| / Σ measured. A prediction is unsafe when it gives more strength, or less deflection, "
    "than was measured."
)


def validate(job: ValidateJob, result: ValidateResult, viewing: Viewing) -> list[Block]:
    units = viewing.units
    blocks: list[Block] = [_summary(result)]
    if len(result.tests) > 1:
        blocks.append(Section("The tests at a glance", [_overview(result)]))
    blocks += [tests_section(tests, result.comparisons_of(tests), units) for tests in result.tests]
    if job.published:
        blocks += [
            Section("Tests that are left out", [Bullets(result.left_out)]),
            paper_tables(result.tables, units),
            paper_design(result.paper_design, units),
        ]
    return blocks


def _summary(result: ValidateResult) -> Summary:
    """An upload never changes what is said about the published tests."""
    counted = [tests for tests in result.tests if not tests.supplied] or result.tests
    real = {tests.key for tests in counted if not tests.synthetic}
    by_code = [each for each in result.series if each.model in (COLUMN_CODE, BEAM_CODE) and each.tests in real]
    count = sum(len(tests.measured) for tests in counted)
    what = "measurement" if counted[0].supplied else "published test"
    text = f"{count:,} {what}{'s' * (count != 1)}, each run through every model that applies."
    if not by_code:
        return Summary(text, detail=_MEASURES)
    unsafe, of = sum(each.unsafe for each in by_code), sum(each.count for each in by_code)
    verdict = f"The code basis overpredicts {unsafe or 'none'} of the {of} tests that it applies to"
    if deep := sum(each.unsafe for each in by_code if each.tests.endswith(DEEP)):
        verdict += f", {deep} of them deep beams"
    caveat = " So few tests can expose a fault, but cannot prove a margin of safety." if of < _FEW_TESTS else ""
    return Summary(
        f"{text} {verdict}.",
        detail=f"The code basis is with φ for columns and without it for beams.{caveat} {_MEASURES}",
    )


def _overview(result: ValidateResult) -> Table:
    def cells(comparison: Comparison | None) -> list[str]:
        return [ratio(comparison.mean), f"{comparison.unsafe:,}"] if comparison else [ratio(None)] * 2

    rows = []
    for tests in result.tests:
        comparisons = result.comparisons_of(tests)
        code = next((each for each in comparisons if each.model in (COLUMN_CODE, BEAM_CODE)), None)
        closest = min(comparisons, key=lambda each: (-each.count, each.total_error), default=None)
        title = _title(closest) if closest else "None applies"
        rows.append([_name(tests), f"{len(tests.measured):,}", *cells(code), title, *cells(closest)])
    by_code = numeric("Count", "Code basis: mean ratio", "Code basis: unsafe")
    marked = any(_FITTED in cell for row in rows for cell in row)
    note = f"{_FITTED.strip()} Fitted to these same tests, so its agreement is no evidence." if marked else ""
    return Table(
        ["Tests", *by_code, "Model with the least total error", *numeric("Mean ratio", "Unsafe")], rows, note=note
    )


def tests_section(tests: SetOfTests, comparisons: list[Comparison], units: Units) -> Section:
    blocks: list[Block] = [Text(f"{units.translate(tests.description)} Source: {tests.source.rstrip('.')}.".strip())]
    if tests.synthetic:
        blocks.append(Note("These values were generated, not measured. They are no evidence.", title="Synthetic data"))
    if tests.assumed:
        blocks.append(
            Bullets([units.translate(text) for text in tests.assumed], "Inputs that were assumed, fitted or corrected")
        )
    if comparisons:
        blocks += [*_charts(tests, comparisons), _errors(tests, comparisons, units)]
    if tests.not_run:
        blocks.append(Bullets([units.translate(text) for text in tests.not_run], "Not run"))
    if comparisons:
        blocks.append(Section("Each test and prediction", _predictions(tests, comparisons, units), folded=True))
    return Section(_name(tests), blocks)


def _name(tests: SetOfTests) -> str:
    return tests.name + (" (synthetic)" if tests.synthetic else " (uploaded)" if tests.supplied else "")


def _title(comparison: Comparison) -> str:
    return comparison.title + (_FITTED if comparison.fitted_to_tests else "")


def _charts(tests: SetOfTests, comparisons: list[Comparison]) -> list[Chart]:
    """Two charts of at most eight series. A model keeps its colour in both; a correction has its own marker."""
    groups: dict[str, list[Points]] = {}
    models = list(dict.fromkeys(each.model for each in comparisons))
    for each in comparisons:
        place, corrected = models.index(each.model), each.eccentricity != "none"
        title = "Closed forms" if each.model in CLOSED_FORM_TITLES else "Measured against predicted"
        marker = MARKERS[each.eccentricity != "moodi"] if corrected else MARKERS[place % len(MARKERS)]
        points = Points(_title(each), each.predicted, tests.measured, place, marker, labels=tests.specimens)
        groups.setdefault("With an eccentricity correction" if corrected else title, []).append(points)
    charts = [
        against_measured(title, tests.quantity, tests.unit, tests.is_strength, own) for title, own in groups.items()
    ]
    return charts if len(charts) > 1 else [*charts, ratios_of(charts[0])]


def _errors(tests: SetOfTests, comparisons: list[Comparison], units: Units) -> Table:
    headings: list[str | Heading] = ["Model", *numeric("Count", "Mean ratio", "CoV", "Total error", "Unsafe")]
    rows = [
        [
            _title(each),
            f"{each.count:,}",
            ratio(each.mean),
            ratio(each.cov),
            per_cent(each.total_error),
            f"{each.unsafe:,}",
        ]
        for each in comparisons
    ]
    if not tests.is_strength:
        headings += numeric(units.heading("RMS error", tests.unit), "Mean of ln ratio", "Its deviation")
        for row, each, rms in zip(
            rows, comparisons, units.column([c.rms for c in comparisons], tests.unit, 3), strict=True
        ):
            row += [rms, ratio(each.log_mean), ratio(each.log_deviation)]
    remarks = dict.fromkeys(each.fitted_to_tests for each in comparisons if each.fitted_to_tests)
    return Table(headings, rows, note=" ".join(f"{_FITTED.strip()} {remark}" for remark in remarks))


def _predictions(tests: SetOfTests, comparisons: list[Comparison], units: Units) -> list[Block]:
    title = units.heading(tests.quantity, tests.unit)
    note = f"The first {ROWS_SHOWN} of {len(tests.measured):,}." if len(tests.measured) > ROWS_SHOWN else ""
    tables: list[Block] = []
    for start in range(0, len(comparisons), _MODELS_ACROSS):
        part = comparisons[start : start + _MODELS_ACROSS]
        columns = [tests.measured, *(each.predicted for each in part)]
        numbers = iter(units.column([value for row in zip(*columns, strict=True) for value in row], tests.unit))
        rows = [[name, *(next(numbers) for _ in columns)] for name in tests.specimens[:ROWS_SHOWN]]
        tables.append(Table([title, *numeric("Measured", *map(_title, part))], rows, note=note))
    return tables
