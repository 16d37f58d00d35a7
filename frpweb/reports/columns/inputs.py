"""What went into a column's calculation."""

from collections.abc import Mapping, Sequence
from typing import Any

from analysis.materials.confinement.eccentricity import CORRECTIONS
from analysis.section.outline import Circle
from frpweb.reports.blocks import Block, Drawing, Fact, Facts, Heading, Table
from frpweb.reports.columns.loads import listed_loads
from frpweb.reports.columns.shown import Shown, basis_words
from frpweb.reports.section_drawing import draw_section
from frpweb.units import Units, format_number

# An input keeps more figures than a result, so that it reads as it was typed.
INPUT_DIGITS = 6

_FORCES = {
    "p": ("P", "kN"),
    "mx": ("Mx", "kN·m"),
    "my": ("My", "kN·m"),
    "vx": ("Vx", "kN"),
    "vy": ("Vy", "kN"),
    "mx_other": ("Mx, other end", "kN·m"),
    "my_other": ("My, other end", "kN·m"),
}


def drawing(shown: Shown) -> Drawing:
    column = shown.job.column
    section = column.section
    svg = draw_section(
        section.width,
        section.depth,
        section.corner_radius,
        [(bar.x, bar.y, bar.area) for bar in column.bars],
        shown.units,
        circle=isinstance(section, Circle),
        wrap=shown.wrap,
        numbered=True,
    )
    return Drawing(svg, "Section", "To scale, except the thickness of the wrap." if shown.wrap else "To scale.")


def inputs(shown: Shown) -> list[Block]:
    groups = [_section(shown), _basis(shown), _ties(shown), _slenderness(shown), _sheet(shown)]
    blocks: list[Block] = [facts for facts in groups if facts]
    if shown.job.column.bars and not (shown.result.failure or shown.result.bare_failure):  # else in the working
        blocks.append(_bars(shown))
    if gravity := shown.viewing.origin.get("gravity"):
        blocks.append(_forces_table(gravity, shown.units, "Dead and live loads, unfactored"))
    indices, left_out = listed_loads(shown, range(len(shown.job.loads)))
    note = "Compression is positive. Positive Mx compresses the +y face, and positive My the +x face. " + left_out
    loads = [shown.job.loads[index].model_dump() for index in indices]
    return [*blocks, _forces_table(loads, shown.units, "Load cases", note)]


def _fact(shown: Shown, label: str, value: float, unit: str = "", symbol: str = "") -> Fact:
    return Fact(label, shown.units.text(value, unit, INPUT_DIGITS), symbol)


def _section(shown: Shown) -> Facts:
    column = shown.job.column
    section = column.section
    if isinstance(section, Circle):
        facts = [_fact(shown, "Diameter", section.diameter, "mm", "D")]
    else:
        facts = [
            _fact(shown, "Width, along x", section.width, "mm"),
            _fact(shown, "Depth, along y", section.depth, "mm"),
            _fact(shown, "Corner radius", section.corner_radius, "mm", "r"),
        ]
    if column.height is not None:
        facts.append(Fact("Wrapped height", shown.length(column.height), "H"))
    facts += [
        _fact(shown, "Concrete strength", column.concrete.fc, "MPa", "f_c"),
        _fact(shown, "Steel strength", column.steel.fy, "MPa", "f_y"),
        _fact(shown, "Steel modulus", column.steel.es, "MPa", "E_s"),
        Fact("Bars", _bar_words(shown)),
        _fact(shown, "Area of bars", column.steel_area, "mm²", "A_st"),
    ]
    layout = shown.viewing.origin.get("layout") or {}
    if layout.get("cover") is not None:
        cover = shown.units.text(layout["cover"], "mm", INPUT_DIGITS)
        facts.append(Fact("Clear cover", f"{cover} to {layout['tie_size']} ties" if layout.get("tie_size") else cover))
    return Facts(facts, "Column")


def _bar_words(shown: Shown) -> str:
    count, layout = len(shown.job.column.bars), shown.viewing.origin.get("layout") or {}
    if not layout.get("bar_size"):
        return str(count or "None")
    words = f"{count} × {layout['bar_size']}"
    if layout.get("corner_bar_size") not in (None, "", layout["bar_size"]):
        words = f"4 × {layout['corner_bar_size']} at the corners, {count - 4} × {layout['bar_size']}"
    if layout.get("along_width") and not isinstance(shown.job.column.section, Circle):
        words += f"; {layout['along_width']} along x, {layout['along_depth']} along y"
    return words


def _basis(shown: Shown) -> Facts:
    job, research = shown.job, shown.research
    facts = [
        Fact("Basis", basis_words(job)),
        Fact("Transverse steel", job.column.transverse.capitalize()),
        _fact(shown, "Largest D/C allowed", job.target_dc),
    ]
    if research is None:
        return Facts([*facts, Fact("Exposure", job.column.exposure.capitalize())], "Basis")
    hoop = "Lim and Ozbakkaloglu's" if research.efficiency else "The model's own"
    if research.confinement.parabola_line:
        facts.append(Fact("Hoop strain", format_number(research.hoop_strain) if research.hoop_strain else hoop))
    facts += [
        Fact("Strength reduction factor", "Applied" if research.phi else "Not applied", "phi"),
        Fact("Concrete displaced by bars", "Subtracted" if research.deduct_bars else "Left in"),
        Fact("Eccentricity correction", CORRECTIONS[research.eccentricity]),
    ]
    if research.eccentricity == "fam" and research.bending_strain:
        facts.append(_fact(shown, "Ultimate strain in bending", research.bending_strain, "", "eps_b"))
    if research.constants:
        facts.append(Fact("Fitted constants", research.constants_name or "Unnamed"))
        constants = research.constants.model_dump(exclude_none=True)
        facts += [_fact(shown, name.replace("_", " ").capitalize(), value) for name, value in constants.items()]
    return Facts(facts, "Basis")


def _ties(shown: Shown) -> Facts | None:
    if (ties := shown.job.column.ties) is None:
        return None
    facts = [
        _fact(shown, "Area of one leg", ties.area, "mm²", "A_leg"),
        _fact(shown, "Spacing", ties.spacing, "mm", "s"),
        _fact(shown, "Strength", ties.fy, "MPa", "f_yh"),
        Fact("Legs along x and y", f"{ties.legs_x} and {ties.legs_y}", "n_legs"),
    ]
    return Facts(facts, "Ties")


def _slenderness(shown: Shown) -> Facts | None:
    if (given := shown.job.column.slenderness) is None:
        return None
    facts = [
        Fact("Unbraced length", shown.length(given.unbraced_length), "l_u"),
        _fact(shown, "Length factor about x", given.k_x, "", "k_x"),
        _fact(shown, "Length factor about y", given.k_y, "", "k_y"),
        Fact("Frame", "Braced" if given.braced else "Unbraced"),
        _fact(shown, "Sustained share of load", given.beta_dns, "", "beta_dns"),
    ]
    magnified = [load for load in shown.job.loads if load.kind != "service"]
    if own := [(load.name, load.beta_dns) for load in magnified if load.beta_dns is not None]:
        if len(own) == len(magnified):
            facts.pop()
        facts += [_fact(shown, f"Sustained share of “{name}”", share, "", "beta_dns") for name, share in own[:10]]
    return Facts(facts, "Slenderness")


def _sheet(shown: Shown) -> Facts | None:
    product = shown.job.product
    if product is None or not shown.job.plies:
        return None
    rupture = "Rupture strain" if product.rupture_strain else "Strength / modulus"
    facts = [
        Fact("Sheet", product.name),
        Fact("Fibre", product.fibre.capitalize()),
        Fact("Plies", str(shown.job.plies), "n"),
        _fact(shown, "Ply thickness", product.thickness, "mm", "t_f"),
        _fact(shown, "Modulus", product.modulus, "MPa", "E_f"),
        _fact(shown, "Strength", product.strength, "MPa"),
        _fact(shown, rupture, product.strain_at_rupture, "", "eps_maker"),
    ]
    return Facts(facts, "Sheet, as its maker gives it")


def _bars(shown: Shown) -> Table:
    units = shown.units
    columns = (("x", "mm"), ("y", "mm"), ("Area", "mm²"))
    rows = [
        [str(number), *(units.number(getattr(bar, name.lower()), unit, INPUT_DIGITS) for name, unit in columns)]
        for number, bar in enumerate(shown.job.column.bars, start=1)
    ]
    return Table(["Bar", *(Heading(units.heading(*column), True) for column in columns)], rows, "Bars")


def _kind_words(load: Mapping[str, Any]) -> str:
    kind: str = "factored" if load["kind"] == "strength" else load["kind"]
    return f"{kind}, transverse load" if load.get("transverse_load") else kind


def _forces_table(loads: Sequence[Mapping[str, Any]], units: Units, title: str, note: str = "") -> Table:
    given = {key: force for key, force in _FORCES.items() if any(load.get(key) is not None for load in loads)}
    columns = [
        units.column([load.get(key) for load in loads], unit, digits=5, trim=True) for key, (_, unit) in given.items()
    ]
    rows = [[load["name"], _kind_words(load), *forces] for load, *forces in zip(loads, *columns, strict=True)]
    headings = [Heading(units.heading(*force), True) for force in given.values()]
    return Table(["Load", "Kind", *headings], rows, title, note.strip())
