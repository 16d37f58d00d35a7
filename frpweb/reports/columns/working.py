"""A column's worked steps, with the bars' forces where the steps add them up."""

from analysis.columns.result import FailureState
from analysis.core.working import StepGroup
from frpweb.reports.blocks import Block, Cell, Heading, Steps, Table, Text
from frpweb.reports.columns.shown import Shown
from frpweb.units import US, Units, format_number

_BAR_SUM = "F_s"
_ROUNDING = (
    "Values are carried unrounded from step to step. Where a result depends on it, "
    "a number is put in with more figures than its own step shows."
)
_CONVERSIONS = (
    " An empirical equation is worked in N, mm and MPa, with 1 kip = 4,448.22 N, 1 in = 25.4 mm "
    "and 1 ksi = 6.89476 MPa."
)


def working(shown: Shown) -> list[Block]:
    result = shown.result
    states = [state for state in (result.failure, result.bare_failure, result.limit_failure) if state and state.bars]
    blocks: list[Block] = [Text(_ROUNDING + (_CONVERSIONS if shown.units == US else ""))] if result.steps else []
    for group in result.steps:
        blocks += _with_bar_table(group, states, shown.units)
    return blocks


def _with_bar_table(group: StepGroup, states: list[FailureState], units: Units) -> list[Block]:
    for place, step in enumerate(group.steps):
        for state in states:
            if step.symbol == _BAR_SUM and step.value == state.steel.p:
                before = group.model_copy(update={"steps": group.steps[:place]})
                return [Steps([before]), _bar_table(state, units), Steps(group.steps[place:])]
    return [Steps([group])]


def _bar_table(state: FailureState, units: Units) -> Table:
    bars = state.bars
    columns = {
        units.heading("x", "mm"): units.column([bar.x for bar in bars], "mm", 5, trim=True),
        units.heading("y", "mm"): units.column([bar.y for bar in bars], "mm", 5, trim=True),
        units.heading("Area", "mm²"): units.column([bar.area for bar in bars], "mm²", 5, trim=True),
        "Strain": [format_number(bar.strain, decimals=6) for bar in bars],
        units.heading("Stress", "MPa"): units.column([bar.stress for bar in bars], "MPa"),
        units.heading("Displaced", "MPa"): units.column([bar.displaced for bar in bars], "MPa"),
    }
    *forces, total = units.column([*(bar.force for bar in bars), state.steel.p], "kN", 6)
    rows: list[list[str | Cell]] = [
        [str(number), *cells] for number, cells in enumerate(zip(*columns.values(), forces, strict=True), start=1)
    ]
    rows.append([Cell("Sum", strong=True, span=len(columns) + 1), Cell(total, strong=True)])
    headings = [Heading(text, True) for text in (*columns, units.heading("Force", "kN"))]
    strain = "The strain is uniform. "
    if state.depth is not None:
        strain = f"Strain falls linearly from {format_number(state.top_strain)} at the top fibre to 0 at depth c. "
    note = (
        f"Compression is positive. {strain}Stress is Es × strain, up to fy. "
        "Force is area × (stress − the stress of the concrete that the bar displaces)."
    )
    return Table(["Bar", *headings], rows, note=note)
