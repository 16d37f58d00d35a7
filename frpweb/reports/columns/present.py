"""The order of a column's blocks: the answer first on a page, inputs before results in a report."""

from dataclasses import replace

import analysis
from analysis.columns.job import CheckJob, DesignJob
from analysis.columns.result import CheckResult, DesignResult
from frpweb.reports.blocks import Block, Bullets, Checks, Fact, Facts, Section, Table, Text
from frpweb.reports.columns.against_code import against_code
from frpweb.reports.columns.costs import cost_table, specification
from frpweb.reports.columns.inputs import drawing, inputs
from frpweb.reports.columns.loads import load_results
from frpweb.reports.columns.plots import capacity_charts, further_charts, model_charts
from frpweb.reports.columns.shown import Shown, basis_words
from frpweb.reports.columns.verdict import check_verdict, design_verdict
from frpweb.reports.columns.working import working
from frpweb.reports.viewing import Viewing


def check(job: CheckJob, result: CheckResult, viewing: Viewing) -> list[Block]:
    shown = Shown(job, result, viewing)
    return _arrange(shown, check_verdict(shown), [], against_code(job, None, shown))


def design(job: DesignJob, result: DesignResult, viewing: Viewing) -> list[Block]:
    shown = _chosen_option(job, result, viewing)
    # One reason that stops every sheet is in the summary already.
    sheets_differ = any(option.plies or (option.reason or "") not in (result.reason or "") for option in result.options)
    costs: list[Block] = [cost_table(job, result, shown)] if sheets_differ else []
    return _arrange(shown, design_verdict(result, shown), costs, against_code(job, result, shown))


def _chosen_option(job: DesignJob, result: DesignResult, viewing: Viewing) -> Shown:
    """The row that was clicked, else the adopted one, else the cheapest; the bare column when there is none."""
    plies = {option.product: option.plies for option in result.options if option.plies}
    adopted = viewing.adopted
    wanted = (viewing.selection.get("product"), adopted and adopted.product, result.best)
    product = next((name for name in wanted if name in plies), None)
    if product is None:
        stiffest = max(job.products, key=lambda sheet: sheet.thickness * sheet.modulus)
        return Shown(job.check_of(), result.check, viewing, stiffest if result.verdict == "cannot-work" else None)
    check_job = job.check_of(product, plies[product])
    if product == result.best:
        return Shown(check_job, result.check, viewing)
    stored = adopted.result if adopted and adopted.product == product else None
    checked = stored or analysis.run(check_job)
    assert isinstance(checked, CheckResult)
    return Shown(check_job, checked, viewing)


def _arrange(shown: Shown, verdict: list[Block], costs: list[Block], comparison: list[Block]) -> list[Block]:
    result, translate = shown.result, shown.units.translate
    made = Checks([check for check in result.checks if check.status != "not-checked"])
    assumptions = Section("Assumptions", [Bullets([translate(line) for line in result.assumptions])])
    steps = Section("Worked steps", working(shown))
    limits = Section("Limits on the wrap's confinement", _limits(shown))
    loads = Section("D/C for each load", load_results(shown))
    models = Section("Confinement models compared", model_charts(shown))
    difference = Section("Why this differs from the code design", comparison)
    wrap = Section("Wrap specification", specification(shown))
    if shown.viewing.for_print:
        return [
            Section("Summary", [*verdict, drawing(shown), _key_facts(shown), replace(made, title="Checks made")]),
            Section("Not checked", [_not_checked(shown)]),
            difference,
            Section("Inputs", inputs(shown)),
            assumptions,
            steps,
            limits,
            loads,
            Section("Charts", [*capacity_charts(shown), *further_charts(shown)]),
            *([models] if shown.research else []),  # They play no part in a code design, so no one signs them.
            Section("Cost of each sheet", costs),
            wrap,
        ]
    given = Section("Inputs", [drawing(shown), *inputs(shown)])
    return [
        *verdict,
        Section("Cost of each sheet", costs),
        difference,
        Section("Charts", capacity_charts(shown)),
        Section("Checks", [Checks(result.checks)]),
        loads,
        Section("More charts", further_charts(shown)),
        *(replace(section, folded=True) for section in (wrap, limits, given, steps, assumptions, models)),
    ]


def _not_checked(shown: Shown) -> Table:
    omitted = [check for check in shown.result.checks if check.status == "not-checked"]
    return Table(["Check", "Why"], [[check.title, shown.units.translate(check.detail)] for check in omitted])


def _limits(shown: Shown) -> list[Block]:
    if not shown.result.limits:
        return []
    name = shown.result.loads[shown.result.governing_load].name
    text = f"Under load {name}, a wrap counts only if all of these pass. Otherwise the bare column's D/C stands."
    return [Text(text), Checks(shown.result.limits)]


def _key_facts(shown: Shown) -> Facts:
    result, units = shown.result, shown.units
    load = result.loads[result.governing_load]
    facts = [
        Fact("Basis", basis_words(shown.job)),
        Fact("Concrete strength", units.text(shown.job.column.concrete.fc, "MPa"), "f_c"),
        Fact("Steel strength", units.text(shown.job.column.steel.fy, "MPa"), "f_y"),
        Fact("Governing load", load.name),
    ]
    if load.demand:
        facts += [
            Fact("Axial load", units.text(load.demand.p, "kN"), "P_u"),
            Fact("Moment about x" + ", magnified" * bool(load.magnifier_x), units.text(load.demand.mx, "kN·m"), "M_ux"),
            Fact("Moment about y" + ", magnified" * bool(load.magnifier_y), units.text(load.demand.my, "kN·m"), "M_uy"),
        ]
    facts.append(Fact("D/C of the bare column", shown.dc(result.bare_dc)))
    if result.wrap:
        facts += [Fact("Wrap", shown.wrap), Fact("D/C with the wrap", shown.dc(result.dc))]
        if result.wrap.cost is not None:
            facts.append(Fact("Cost", shown.money(result.wrap.cost)))
    return Facts(facts, "Key figures")
