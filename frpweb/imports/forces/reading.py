"""Finds the force table in a file, recognises its layout, and reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from frpweb.imports.forces import csi, plain, staad
from frpweb.imports.forces.exports import Export, split_exports
from frpweb.imports.forces.model import MAX, MIN, Forces, listed
from frpweb.imports.forces.sections import attach_sections
from frpweb.imports.forces.side_tables import SideTables
from frpweb.tables import Answers, TableError
from frpweb.tables.cells import key_of
from frpweb.tables.headings import Header, find_header
from frpweb.tables.records import choose_sheet
from frpweb.tables.source import Source, open_source

# Titles of the column tables, the best first: the design table holds only the combinations chosen for design.
_FORCE_TITLES = (
    "elementforcescolumns?|columnforces",
    "elementforcesframes?|frameforces",
    "designforcescolumns|columndesignforces",
)
_OTHER_MEMBERS = ("beam", "brace", "pier", "spandrel", "link")
_EXPORT_ADVICE = "Export “Element Forces - Columns” from ETABS, or “Element Forces - Frames” from SAP2000."


@dataclass(frozen=True)
class _Candidate:
    export: Export
    header: Header
    layout: str

    @property
    def other_member(self) -> str:
        """The kind of member, if the table is not of columns. STAAD calls every member a beam."""
        headings = set() if "member" in self.header.columns else set(map(key_of, self.header.ignored))
        kinds = (k for k in _OTHER_MEMBERS if k in headings or self.export.is_titled(f".*forces{k}s?|{k}.*forces"))
        return "" if self.layout == "staad" else next(kinds, "")


def read_forces(data: bytes | str, answers: Answers | None = None, assume: Mapping[str, str] | None = None) -> Forces:
    """`assume` has units by kind, for a table that states none. Raises TableError or AmbiguousTableError."""
    source = open_source(data, answers)
    printed = staad.printed_end_forces(source.sheets[0].text) if source.sheets else None
    exports = [Export("", printed)] if printed else split_exports(source)
    found = _choose(exports, source)
    side_tables = SideTables(exports, source.answers)
    assume = assume or side_tables.model_units
    if found.layout == "csi":
        forces = csi.read_csi(found.header, source, assume, found.export.title)
    else:
        forces = (staad.read_staad if found.layout == "staad" else plain.read_plain)(found.header, source, assume)
    attach_sections(forces, side_tables)
    _remark_on_cases(forces)
    forces.choices = source.choices
    return forces


def _choose(exports: list[Export], source: Source) -> _Candidate:
    titled = [[export for export in exports if export.is_titled(title)] for title in _FORCE_TITLES]
    preferred = [export for group in titled for export in group]
    candidates = [found for export in preferred or exports if (found := _recognise(export))]
    usable = [found for found in candidates if not found.other_member]
    if not usable:
        raise TableError(_why_none(exports, candidates))
    fields = {"csi": csi.FIELDS, "staad": staad.FIELDS, "plain": plain.FIELDS}
    usable = [found for found in usable if not found.header.missing(fields[found.layout])] or usable[:1]
    if preferred and all(len(group) <= 1 for group in titled):
        # Unfactored forces are no basis for a design while another table has the combinations.
        factored = (found for found in usable if len(usable) == 1 or not csi.lacks_combinations(found.header))
        source.answers = {"sheet": next(factored, usable[0]).header.sheet.name, **source.answers}
    header = choose_sheet(source, [found.header for found in usable])
    return next(found for found in usable if found.header is header)


def _recognise(export: Export) -> _Candidate | None:
    header = find_header(export.sheet, csi.FIELDS)
    if header and export.is_titled("|".join(_FORCE_TITLES)) and {"m2", "m3"} & header.columns.keys():
        # The program's own columns come first. A second "P" further right is someone's working.
        return _Candidate(export, replace(header, repeated=[]), "csi")
    if header and "p" in header.columns and {"m2", "m3"} & header.columns.keys():
        return _Candidate(export, header, "csi")
    header = find_header(export.sheet, staad.FIELDS)
    columns = header.columns if header else {}
    is_staad = {"member", "fx", "mz"} <= columns.keys()
    if header and is_staad and ({"node", "station"} & columns.keys() or key_of(columns["member"].name) == "beam"):
        return _Candidate(export, header, "staad")
    header = find_header(export.sheet, plain.FIELDS)
    if header and "p" in header.columns and (not export.title or {"mx", "my"} & header.columns.keys()):
        return _Candidate(export, header, "plain")
    return None


def _why_none(exports: list[Export], candidates: list[_Candidate]) -> str:
    if candidates:
        kinds = [found.other_member for found in candidates]
        return (
            f"This is a table of {'beam' if 'beam' in kinds else kinds[0]} forces, not column forces. {_EXPORT_ADVICE}"
        )
    if titles := [export.title for export in exports if export.title]:
        return f"No table of column forces was found among {listed(titles)}. {_EXPORT_ADVICE}"
    return (
        "No table of column forces was found. It needs a row of headings: P, M2 and M3 from ETABS or SAP2000; "
        "Beam, L/C, Node, Fx, My and Mz from STAAD; or Column, Case, P, Mx and My."
    )


def _remark_on_cases(forces: Forces) -> None:
    lone, doubled = {}, {}
    for member in forces.members:
        for name, steps in member.points.items():
            bounds = [{point.station for point in steps.get(bound, ())} for bound in (MAX, MIN)]
            forces.cases[name].is_enveloped |= any(bounds)
            if bounds[0] != bounds[1] and forces.cases[name].is_suggested:
                lone[name] = True
            rows = steps.get("", [])
            if not forces.is_plain and len({point for point in rows if point.station == rows[0].station}) > 1:
                doubled[name] = True
    kept = [case for case in forces.cases.values() if case.is_suggested]
    if enveloped := [case.name for case in kept if case.is_enveloped]:
        forces.notes.append(
            f"Max and Min rows bound each force separately, so all eight corners of P, M2 and M3 are checked at each "
            f"station, with the larger shears and without the other end's moments: {listed(enveloped)}."
        )
    if lone:
        forces.warnings.append(
            f"A Max or Min row has no partner under {listed(lone)}, so the worst forces may be missing. Export both."
        )
    if doubled:
        forces.warnings.append(
            f"One station has several different rows under {listed(doubled)}, and each is checked as it stands. "
            "If they are Max and Min rows, export the step type too, so that their corners are checked."
        )
    if not forces.is_plain:
        untyped = "" if any(case.is_combination is not None for case in kept) else ", or these from bare load cases"
        forces.notes.append(
            f"The file does not tell strength from service combinations{untyped}. "
            "All are taken as factored loads unless you choose otherwise."
        )
        forces.notes.append(
            "Both ends of a member are checked. A station between them is checked too, unless its forces lie "
            "on the straight line from end to end."
        )
    axial = [
        point.p
        for member in forces.members
        if not member.doubt
        for point in member.points_of(name for name in member.points if forces.cases[name].is_suggested)
    ]
    if axial and sum(p < 0 for p in axial) > len(axial) / 2:
        forces.warnings.append("Most of these loads are tension. Check the sign of P before you import them.")
