"""A design's cost table, and the specification of the chosen wrap."""

from analysis.columns.design import preference
from analysis.columns.job import DesignJob
from analysis.columns.result import GOVERNS, DesignResult, Option
from analysis.section.outline import Circle
from frpweb.reports.blocks import Block, Bullets, Cell, Fact, Facts, Heading, Row, Table
from frpweb.reports.columns.shown import Shown
from frpweb.units import MISSING, format_number, money_column


def cost_table(job: DesignJob, result: DesignResult, shown: Shown) -> Table:
    units, viewing = shown.units, shown.viewing
    price_of = {product.name: units.show(product.price or 0.0, "/m²") for product in job.products}
    with_shear = any(option.shear_dc is not None for option in result.options)
    currency = f" ({viewing.currency})" if viewing.currency else ""
    headings: list[str | Heading] = [
        "Sheet",
        Heading(f"Price per {units.label('m²')}{currency}", True),
        Heading("Plies", True),
        Heading("D/C", True),
        *([Heading("Shear D/C", True)] if with_shear else []),
        Heading(units.heading("Area", "m²"), True),
        Heading(f"Cost{currency}", True),
        "Plies set by",
    ]
    options = sorted(result.options, key=lambda option: (option.cost is None, preference(option)))
    areas = units.column([option.sheet_area for option in options], "m²")
    prices = money_column([price_of[option.product] for option in options])
    costs = money_column([option.cost for option in options])
    rows = []
    for option, price, area, cost in zip(options, prices, areas, costs, strict=True):
        name = Cell(option.product + _mark(option, result, shown), strong=option.product == result.best)
        cells: list[str | Cell] = [name, price]
        if option.plies is None:
            reason = f"Cannot work. {units.translate(option.reason or '')}"
            rows.append(Row([*cells, Cell(reason, span=len(headings) - len(cells))]))
            continue
        shear = [MISSING if option.shear_dc is None else shown.dc(option.shear_dc)] if with_shear else []
        cells += [str(option.plies), shown.dc(option.dc), *shear, area, cost]
        cells.append(GOVERNS.get(option.governs or "", MISSING).removeprefix("the "))
        selected = shown.job.product is not None and shown.job.product.name == option.product
        rows.append(Row(cells, selected, {} if viewing.for_print else {"product": option.product}))
    return Table(headings, rows, note=_cost_note(job, shown))


def _mark(option: Option, result: DesignResult, shown: Shown) -> str:
    adopted = shown.viewing.adopted
    marks = {"cheapest": option.product == result.best, "adopted": adopted and adopted.product == option.product}
    return "".join(f" ({word})" for word, applies in marks.items() if applies)


def _cost_note(job: DesignJob, shown: Shown) -> str:
    costing, price_list = job.costing, shown.viewing.origin.get("price_list")
    note = (
        f"Each sheet has the fewest plies, up to {job.max_plies}, that pass every check made. Prices are for one ply, "
        f"installed{f', from “{price_list}”' if price_list else ''}. Lap {shown.units.text(costing.lap, 'mm')}, "
        f"waste {format_number(100 * costing.waste)} %, preparation {shown.price(costing.preparation)} of column."
    )
    return (
        note
        if shown.viewing.for_print or not shown.wrap
        else f"Choose a sheet to see its charts, checks and working. {note}"
    )


def specification(shown: Shown) -> list[Block]:
    wrap, product, column, units = shown.result.wrap, shown.job.product, shown.job.column, shown.units
    if wrap is None or product is None:
        return []
    lap = shown.job.costing.lap
    applied = [
        Fact("Sheet", product.name),
        Fact("Plies", str(wrap.plies)),
        Fact("Total design thickness", units.text(wrap.thickness, "mm")),
        Fact("Fibre direction", "Horizontal, round the column"),
        Fact("Extent", "Continuous" + (f" over {shown.length(column.height)}" if column.height else "")),
        Fact("Lap of each ply", units.text(lap, "mm") if lap else "As the maker requires; not in the quantity"),
    ]
    if not isinstance(column.section, Circle):
        applied.append(Fact("Corner radius", f"At least {units.text(column.section.corner_radius, 'mm')}"))
    supplied = [
        Fact("Fibre", product.fibre.capitalize()),
        Fact("Ply thickness", units.text(product.thickness, "mm")),
        Fact("Modulus", units.text(product.modulus, "MPa")),
        Fact("Strength", units.text(product.strength, "MPa")),
        Fact("Rupture strain", format_number(product.strain_at_rupture)),
    ]
    if wrap.sheet_area is not None:
        supplied.append(Fact("Area, with laps and waste", units.text(wrap.sheet_area, "m²")))
    if wrap.cost is not None:
        supplied.append(Fact("Cost", shown.money(wrap.cost)))
    notes = [
        "Confirm the sheet's properties against its current data sheet. Another sheet needs a new calculation.",
        "Prepare the surface, apply the resin and cure the wrap as the maker's instructions require.",
    ]
    return [Facts(applied, "Application"), Facts(supplied, "Material and quantity"), Bullets(notes)]
