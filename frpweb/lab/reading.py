"""A file or a paste of tests, turned into specimens that the engine accepts."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError

from analysis.core.schema import job_error
from analysis.lab.series import MAX_MEASUREMENTS
from frpweb.lab.layouts import EXAMPLE, Kind, Layout
from frpweb.tables import Answers, Choice, Problems, Record, TableError, read_table
from frpweb.tables.cells import key_of
from frpweb.tables.errors import quoted

_POINT = ("load", "deflection")
_COUNTS = ("plies", "bar_count")
_MATERIALS = {"steel": "steel", "frp": "frp cfrp gfrp afrp bfrp carbon glass aramid basalt"}
# By key: each word that the engine knows, with the ways that files spell it.
_WORDS = {
    "fibre": {"carbon": "carbon cfrp hmcfrp", "glass": "glass gfrp eglass", "aramid": "aramid afrp kevlar"},
    "main_material": _MATERIALS,
    "stirrup_material": _MATERIALS,
    "loading": {
        "four-point": "fourpoint 4point",
        "midspan": "midspan threepoint 3point",
        "uniform": "uniform udl",
    },
}


@dataclass(frozen=True)
class Reading:
    """`tests` are as a job's series holds them, and `rows` says where each begins in the file."""

    layout: Layout
    tests: list[dict[str, Any]]
    rows: list[int]
    units: dict[str, list[str]]  # the headings that were read in each unit
    left_out: list[str]
    choices: list[Choice]
    unloaded_rows: list[int]
    digest: str

    @property
    def has_examples(self) -> bool:
        return any(test["name"].startswith(EXAMPLE) for test in self.tests)


@dataclass
class _Draft:
    row: int
    values: dict[str, Any]
    point_rows: list[int]


def read_tests(layout: Layout, data: bytes | str, answers: Answers | None = None) -> Reading:
    """Raises TableError with the rows at fault, or AmbiguousTableError with a question."""
    curves = layout.kind == Kind.BEAM_DEFLECTION
    fields = [replace(field, blank=curves and field.key not in _POINT) for field in layout.fields]
    table = read_table(data, fields, answers)
    if len(table.records) > MAX_MEASUREMENTS:
        raise TableError(f"The table has {len(table.records):,} rows, and a series may have {MAX_MEASUREMENTS:,}.")
    problems = Problems()
    records = [Record(row, _tidy(values)) for row, values in table.records]
    if curves:
        drafts = list(_beams(layout, records, problems))
    else:
        drafts = [_Draft(row, {"name": f"Row {row}"} | values, []) for row, values in records]
    if len(drafts) > layout.most:
        raise TableError(f"The table has {len(drafts):,} specimens, and a series of these may have {layout.most:,}.")
    tests = [_specimen(layout, draft, problems) for draft in drafts]
    problems.raise_any()
    return Reading(
        layout,
        tests,
        [draft.row for draft in drafts],
        {unit: [f.heading for f in fields if table.units.get(f.key) == unit] for unit in table.units.values()},
        table.left_out,
        table.choices,
        [row for row, values in records if curves and values["load"] == 0],
        hashlib.sha256(data.encode() if isinstance(data, str) else data).hexdigest(),
    )


def _tidy(values: dict[str, Any]) -> dict[str, Any]:
    """Without blanks, and without the last bits of a unit conversion."""
    tidy: dict[str, Any] = {}
    for key, value in values.items():
        if isinstance(value, float):
            tidy[key] = int(value) if key in _COUNTS and value.is_integer() else float(f"{value:.12g}")
        elif value:
            spellings = _WORDS.get(key, {}).items()
            tidy[key] = next((word for word, ways in spellings if key_of(value) in ways.split()), value)
    return tidy


def _beams(layout: Layout, records: list[Record], problems: Problems) -> Iterator[_Draft]:
    """Points gathered by beam. A blank name continues the beam above; a property may be on any of its rows."""
    headings = {field.key: field.heading for field in layout.fields}
    beams: dict[str, _Draft] = {}
    name = ""
    for row, values in records:
        name = values.get("name", name)
        if not name:
            problems.add(row, "Beam is empty, and no row above names one.")
            continue
        beam = beams.setdefault(name, _Draft(row, {"points": []}, []))
        for key, value in values.items():
            if key not in _POINT and beam.values.setdefault(key, value) != value and key != "note":
                problems.add(
                    row,
                    f"{headings[key]} differs from that of {quoted(name)} in row {beam.row}. "
                    "If this is another beam, give it its own name.",
                )
        if values["load"] != 0:
            beam.values["points"].append({key: values[key] for key in _POINT})
            beam.point_rows.append(row)
    yield from beams.values()


def _specimen(layout: Layout, draft: _Draft, problems: Problems) -> dict[str, Any]:
    try:
        return layout.specimen.model_validate(draft.values).model_dump(mode="json", exclude_none=True)
    except ValidationError as error:
        headings = {field.key: field.heading for field in layout.fields} | {"points": "The beam"}
        for problem in job_error(error, draft.values).problems:
            key = str(problem.path[-1]) if problem.path else ""
            row = draft.point_rows[int(problem.path[1])] if len(problem.path) > 1 else draft.row
            found = f", not {quoted(draft.values[key])}" if key in _WORDS and key in draft.values else ""
            message = f"{headings.get(key, 'The specimen')} {problem.message}{found}"
            problems.add(row, message if message.endswith((".", "?")) else f"{message}.")
        return {}
