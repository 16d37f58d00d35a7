"""Builds an ETABS 22 workbook of any size, with invented values."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

import xlsxwriter

Tables = dict[str, list[list[Any]]]

CLEAR_HEIGHT = 2.8  # m
STEEL, PLACEHOLDER = "HE260B", "C400X550"
# Section: depth and width (mm), bars along the width and the depth, "Is Designed?"
SECTIONS = {
    "C450X450": (450, 450, 3, 3, "No"),
    "C500X500": (500, 500, 4, 4, "No"),
    PLACEHOLDER: (550, 400, 3, 4, "Yes"),
}
FORCE_HEADINGS = "Story|Column|Unique Name|Output Case|Case Type|Step Type|Step Number|Station|P|V2|V3|T|M2|M3|Element"


def etabs_workbook(
    columns: int = 12, *, per_storey: int = 0, combinations: int = 2, mixed: bool = False, scale: float = 1.0
) -> bytes:
    """The bytes of a workbook with `columns` concrete columns, ready to design once they have a corner radius.

    Each column has `combinations` plain combinations (2 loads each), one Max/Min combination (24 loads), a dead
    load and a mode shape. Axial load grows down the building, so the upper columns pass bare and the lowest need
    a wrap. With `mixed`, every C2 has placeholder bars and every C4 is steel. `scale` multiplies every force.
    """
    return workbook_of(
        etabs_tables(columns, per_storey=per_storey, combinations=combinations, mixed=mixed, scale=scale)
    )


def etabs_tables(
    columns: int = 12, *, per_storey: int = 0, combinations: int = 2, mixed: bool = False, scale: float = 1.0
) -> Tables:
    """The workbook's rows by table title, for a test to alter."""
    per_storey = per_storey or (4 if columns <= 40 else -(-columns // 10))
    storeys = -(-columns // per_storey)
    forces: list[list[Any]] = [
        FORCE_HEADINGS.split("|"),
        [""] * 7 + ["m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m", ""],
    ]
    assigned = [["Story", "Label", "UniqueName", "Shape", "Auto Select List", "Section Property"], [""] * 6]
    for index in range(columns):
        level, place = divmod(index, per_storey)
        member = [f"Story{storeys - level}", f"C{place + 1}", str(100 + index)]
        section = {1: PLACEHOLDER, 3: STEEL}.get(place) if mixed else None
        section = section or ("C450X450", "C500X500")[place % 2]
        shape = "Steel I/Wide Flange" if section == STEEL else "Concrete Rectangular"
        assigned.append([*member, shape, "N.A.", section])
        # No two columns are equal, so that none can reuse another's result.
        axial = (3000, 3800)[place % 2] * (level + 1) / storeys * (1 + 0.05 * place / per_storey)
        for case, kind, step, p, m2, m3 in _cases(axial, combinations):
            for station in (0, CLEAR_HEIGHT / 2, CLEAR_HEIGHT / 2, CLEAR_HEIGHT):
                bending, shear = 1 - 1.75 * station / CLEAR_HEIGHT, 1.75 / CLEAR_HEIGHT
                values = [
                    round(scale * value, 3)
                    for value in (-p + 5 * station, m3 * shear, m2 * shear, 0, m2 * bending, m3 * bending)
                ]
                forces.append(
                    [*member, case, kind, step, 1 if step == "Mode" else "", station, *values, f"{member[2]}-1"]
                )
    return {
        "Program Control": [["ProgramName", "Version", "CurrUnits"], ["", "", ""], ["ETABS", "22.1.0", "lb, in, F"]],
        "Element Forces - Columns": forces,
        "Frame Assignments - Section Properties": assigned,
        **_definitions(),
    }


def _cases(axial: float, combinations: int) -> Iterator[tuple[str, str, str, float, float, float]]:
    yield "Dead", "LinStatic", "", 0.5 * axial, 8, 15
    yield "Modal", "LinModEigen", "Mode", 9500, 650, 850
    yield "1.2D+1.6L", "Combination", "", axial, 20, 50
    for number in range(1, combinations):
        name = "-1.0EX+1.2D+1.0L" if number == 1 else f"Comb{number + 1}"
        yield name, "Combination", "", axial * (0.8 - 0.002 * number), 12 - number % 25, -70 + 3 * (number % 45)
    yield "1.2D+1.0L+RS", "Combination", "Max", 0.7 * axial, 28, 60
    yield "1.2D+1.0L+RS", "Combination", "Min", 0.9 * axial, -32, -66


def _definitions() -> Tables:
    reinforcing = (
        "Name|Longitudinal Bar Material|Tie Bar Material|Reinforcement Configuration|Is Designed?|Clear Cover to Ties|"
        "Number Bars 3-Dir|Number Bars 2-Dir|Longitudinal Bar Size|Corner Bar Size|Tie Bar Size|Tie Bar Spacing|"
        "Number Ties 3-Dir|Number Ties 2-Dir"
    )
    return {
        "Frame Section Property Definitions - Concrete Rectangular": [
            ["Name", "Material", "From File?", "Depth", "Width", "Design Type"],
            ["", "", "", "m", "m", ""],
            *([name, "C26", "No", s[0] / 1000, s[1] / 1000, "Column"] for name, s in SECTIONS.items()),
        ],
        "Frame Section Property Definitions - Concrete Column Reinforcing": [
            reinforcing.split("|"),
            [""] * 5 + ["mm"] + [""] * 5 + ["mm", "", ""],
            *(
                [name, "B420", "B280", "Rectangular", s[4], 35, s[2], s[3], 18, 22, 10, 150, 2, 3]
                for name, s in SECTIONS.items()
            ),
        ],
        "Material Properties - Concrete Data": [["Material", "Fc", "LtWtConc"], ["", "MPa", ""], ["C26", 26, "No"]],
        "Material Properties - Rebar Data": [
            ["Material", "Fy", "Fu"],
            ["", "MPa", "MPa"],
            ["B420", 420, 550],
            ["B280", 280, 420],
        ],
        "Reinforcing Bar Sizes": [
            ["Name", "Diameter", "Area"],
            ["", "mm", "cm²"],
            [10, 10, 0.785],
            [18, 18, 2.545],
            [22, 22, 3.801],
        ],
    }


def workbook_of(tables: Tables) -> bytes:
    """One sheet a table, titled as ETABS and SAP2000 title them. A title that starts with "Sheet" is left off."""
    stream = BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": True, "strings_to_formulas": False}) as book:
        for number, (title, rows) in enumerate(tables.items(), 1):
            untitled = title.startswith("Sheet")
            sheet = book.add_worksheet(title if untitled else f"{title[:26]} {number}")
            for index, row in enumerate(rows if untitled else [[f"TABLE:  {title}"], *rows]):
                sheet.write_row(index, 0, row)
    return stream.getvalue()
