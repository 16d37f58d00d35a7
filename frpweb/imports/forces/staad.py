"""STAAD's beam end forces, from its results grid, its report or its output file."""

import re
from collections.abc import Iterator, Mapping

from frpweb.imports.forces.gathering import Gatherer
from frpweb.imports.forces.model import NAME_LENGTH, Forces, Point, listed
from frpweb.tables import Field, Problems, TableError
from frpweb.tables.cells import Row, Sheet
from frpweb.tables.delimited import lines_of
from frpweb.tables.headings import Header
from frpweb.tables.loads import CASE_HEADINGS
from frpweb.tables.source import Source

FIELDS = (
    Field("member", "Beam", required=True, blank=True, aliases=("Member", "Beam No", "Column"), length=NAME_LENGTH),
    Field("case", "L/C", required=True, blank=True, aliases=CASE_HEADINGS, length=NAME_LENGTH),
    Field("node", "Node", aliases=("JT", "Joint")),
    Field("station", "Dist", "mm", aliases=("Distance",)),
    Field("fx", "Fx", "kN", required=True, aliases=("Axial", "Axial force", "Axial Fx")),
    Field("fy", "Fy", "kN", aliases=("Shear-Y", "Shear Fy")),
    Field("fz", "Fz", "kN", aliases=("Shear-Z", "Shear Fz")),
    Field("my", "My", "kN·m", required=True, aliases=("Moment-Y", "Mom-Y", "Bending My")),
    Field("mz", "Mz", "kN·m", required=True, aliases=("Moment-Z", "Mom-Z", "Bending Mz")),
)
_AXES = "Mz becomes Mx and My stays My. Fy runs along the depth and Fz along the width."
_START, _END = 0.0, 1.0


def read_staad(header: Header, source: Source, assume: Mapping[str, str]) -> Forces:
    header.require(FIELDS)
    at_ends = "station" not in header.columns
    if at_ends:
        signs = f"Positive Fx at the start node is compression, and the end node's signs are reversed. {_AXES}"
        forces = Forces("STAAD end forces", signs, station_names={_START: "start", _END: "end"}, mixes_beams=True)
    else:
        forces = Forces("STAAD section forces", f"Positive Fx is compression. {_AXES}", mixes_beams=True)
    rows = Gatherer(forces, header, source, assume)
    label = name = node = ""
    nodes: dict[str, list[str]] = {}
    first_rows: dict[tuple[str, str], int] = {}
    for row, values in rows.records():
        # Names are written once and fill down, but never into the next member.
        if values["member"] not in ("", label):
            label, name, node = values["member"], "", ""
        name, node = values["case"] or name, values.get("node") or node
        if not (label and name and (node or "node" not in values)):
            if not rows.problems.messages:  # else the names may be in a row that has its own message
                rows.problems.add(row, "it needs its beam, load case and node, in this row or above it.")
            continue
        member = rows.member("", label)
        first_rows.setdefault((label, name), row)
        if not at_ends:
            station = values["station"] or 0.0
        elif node:
            known = nodes.setdefault(label, [])
            known += [] if node in known else [node]
            station = float(known.index(node))
        else:
            station = float(len(member.points_of([name])))
        if at_ends and station > _END:
            rows.problems.add(
                row, f"beam {label} would have a third end. Export the table of all end forces, not its summary."
            )
            continue
        sign = -1 if at_ends and station == _END else 1
        shears = [None if values.get(key) is None else sign * values[key] for key in ("fz", "fy")]
        point = Point(station, sign * values["fx"], sign * values["mz"], sign * values["my"], *shears)
        rows.add(row, member, rows.case(name), "", point)
    if at_ends:
        _check_ends(forces, first_rows)
    return forces


def _check_ends(forces: Forces, first_rows: dict[tuple[str, str], int]) -> None:
    problems, unbalanced = Problems(), {}
    for member in forces.members:
        for name, steps in member.points.items():
            ends = sorted(set(steps[""]), key=lambda point: point.station)
            if [point.station for point in ends] != [_START, _END]:
                problems.add(
                    first_rows[member.label, name],
                    f"beam {member.label} needs two rows for “{name}”, the start node and then the end node. "
                    "Their signs differ, so one alone cannot be read.",
                )
            elif ends[0].p > 1 and abs(ends[0].p + ends[1].p) < 0.01 * ends[0].p:
                unbalanced[name] = forces.cases[name]
    problems.raise_any()
    for case in unbalanced.values():
        case.concurrent = False
    if unbalanced:
        forces.warnings.append(
            f"Both ends have the same Fx under {listed(unbalanced)}. These look like response spectrum "
            "magnitudes, whose signs are not real."
        )


_BLOCK_START = re.compile(r"MEMBER END FORCES\s{1,20}STRUCTURE TYPE", re.IGNORECASE)
_BLOCK_END = re.compile(
    r"END OF LATEST|STRUCTURE TYPE|^\s{0,20}\d+\. +[A-Z*]|MEMBER (STRESSES|FORCE|SECTION)", re.IGNORECASE
)
_UNITS = re.compile(r"ALL UNITS ARE[ -]+(\w+) +(\w+)", re.IGNORECASE)
_PRINTED_ROW = re.compile(r"\s*((?:\d+ +){0,2}\d+)(?=[ -])(.*[.*].*)")
_PRINTED_NUMBER = re.compile(r"-?\d*\.\d+(?:E[+-]\d+)?|[^\s-]+", re.IGNORECASE)


def printed_end_forces(text: str) -> Sheet | None:
    """The end forces in STAAD's output file, laid out like its grid."""
    return Sheet("", lambda: _printed_rows(text), "printed") if _BLOCK_START.search(text) else None


def _printed_rows(text: str) -> Iterator[Row]:
    inside, units = False, None
    for number, line in enumerate(lines_of(text), 1):
        inside = bool(_BLOCK_START.search(line)) or (inside and not _BLOCK_END.search(line))
        if not inside:
            continue
        if stated := _UNITS.search(line):
            if "GLOBAL" in line.upper():
                raise TableError(
                    f"Row {number}: these end forces are in global axes. Print them in the members' own axes."
                )
            if units not in (None, stated.groups()):
                raise TableError(f"Row {number}: the units change here. Print all end forces in the same units.")
            force, length = units = stated.groups()
            moments = [f"M{axis} ({force}-{length})" for axis in "xyz"]
            yield number, ["Beam", "L/C", "Node", *(f"F{axis} ({force})" for axis in "xyz"), *moments]
        elif row := _PRINTED_ROW.match(line):
            names = ["", "", *row[1].split()][-3:]
            values = _PRINTED_NUMBER.findall(row[2])
            if len(values) != 6:
                raise TableError(f"Row {number}: six forces were expected, and {len(values)} were found.")
            yield number, [*names, *values]
