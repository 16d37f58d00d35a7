"""Puts the chosen members and combinations of a force table into a project."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db import transaction

from analysis.columns.job import MAX_LOADS
from frpweb.accounts.models import User
from frpweb.imports.details import DetailError, Details, apply_details, changed_keys, details_of
from frpweb.imports.forces.loads import Load, member_loads
from frpweb.imports.forces.model import ForceMember, Forces
from frpweb.projects.loads import loads_of_many
from frpweb.projects.models import Column, LoadCase, Member, Project
from frpweb.projects.saving import ColumnDraft, SavedColumns, save_columns
from frpweb.tables import TableError
from frpweb.units import units_for

_SHORTEST, _TALLEST = 200, 50_000  # mm, as in a job
_BATCH = 1000


@dataclass(frozen=True)
class Selection:
    """What the user decides in the preview."""

    members: Sequence[ForceMember]
    kinds: Mapping[str, str]  # the cases to import, each with its kind of load
    corner_radius: float | None = None  # for the rectangles that have none yet
    braced: bool | None = False  # for the columns that have no unbraced length yet; None leaves slenderness unchecked
    confirmed_sections: Sequence[str] = ()  # whose placeholder bars are the real ones
    replace_sections: bool = False  # where the project's differ from the model's

    @classmethod
    def default(cls, forces: Forces, corner_radius: float | None = None) -> "Selection":
        return cls([member for member in forces.members if not member.doubt], forces.suggested_cases, corner_radius)


def stored_columns(project: Project) -> dict[tuple[str, str], Member]:
    return {(column.storey, column.name): column for column in Column.objects.filter(project=project)}


def model_details(member: ForceMember, confirmed_sections: Sequence[str] = ()) -> Details:
    details = dict(member.section.details) if member.section else {}
    if member.section and member.section.name in confirmed_sections:
        details |= member.section.placeholder_bars
    if member.height and _SHORTEST <= member.height <= _TALLEST:
        details["height"] = member.height
    return details


def conflicts(stored: Details, model: Details) -> list[str]:
    """Where the project and the model both have a value, and they differ."""
    # Bars of a size that only the model knows are stored as coordinates, and have to be compared as such.
    if "bars" in stored and "bar_size" in model:
        model = {"bars": apply_details({}, model)[0]["bars"], **model}
    return [
        key
        for key in changed_keys(stored, model)
        if key in stored or (key == "corner_bar_size" and "bar_size" in stored)
    ]


@transaction.atomic
def save_forces(project: Project, forces: Forces, selection: Selection, user: User | None) -> SavedColumns:
    """All or nothing. A column keeps its loads of any kind that this import does not bring."""
    Project.objects.select_for_update().get(pk=project.pk)
    stored, saved = stored_columns(project), SavedColumns()
    for start in range(0, len(selection.members), _BATCH):
        members = selection.members[start : start + _BATCH]
        columns = [stored.get((member.storey, member.label)) for member in members]
        kept = _kept_loads([column for column in columns if column], set(selection.kinds.values()))
        drafts = []
        for member, column in zip(members, columns, strict=True):
            try:
                inputs, layout = _column_for(member, column.inputs if column else {}, selection)
            except DetailError as error:
                raise TableError(f"{member.name}. {error.sentence(units_for(project.units))}") from None
            loads = _loads(forces, member, selection, kept.get(column.pk, []) if column else [])
            settings = {"section_name": member.section.name} if member.section else None
            drafts.append(ColumnDraft(member.label, member.storey, inputs, loads, layout, settings))
        part = save_columns(project, drafts, user)
        saved.created += part.created
        saved.updated += part.updated
        saved.unchanged += part.unchanged
    return saved


def _column_for(member: ForceMember, inputs: Mapping[str, Any], selection: Selection) -> tuple[Any, Any]:
    old, given = details_of(inputs), model_details(member, selection.confirmed_sections)
    if not selection.replace_sections:
        differing = set(conflicts(old, given))
        # Bars and ties belong to the model's outline, so a section is taken whole or not at all.
        keeps_section = bool(differing - {"height", "fc", "fy"})
        given = {k: v for k, v in given.items() if k not in old and (k in ("height", "fc", "fy") or not keeps_section)}
    new = old | given
    if new.get("shape") == "rectangle" and "corner_radius" not in old and selection.corner_radius is not None:
        given["corner_radius"] = selection.corner_radius
    if "height" in given and "unbraced_length" in old:
        given |= {"unbraced_length": given["height"]} if old["unbraced_length"] == old.get("height") else {}
    elif "unbraced_length" not in old and selection.braced is not None and "height" in model_details(member):
        given |= {"unbraced_length": member.height, "braced": selection.braced}
    return apply_details(inputs, given)


def _kept_loads(columns: list[Member], replaced_kinds: set[str]) -> dict[int, list[Load]]:
    other_kinds = set(LoadCase.Kind.values) - replaced_kinds
    others = Member.objects.filter(pk__in=[column.pk for column in columns], loads__kind__in=other_kinds)
    loads = loads_of_many(others.distinct().only("pk"))
    return {pk: [load for load in rows if load["kind"] not in replaced_kinds] for pk, rows in loads.items()}


def _loads(forces: Forces, member: ForceMember, selection: Selection, kept: list[Load]) -> Iterator[Load]:
    """Lazily, so that only the columns being written have their loads in memory."""
    loads = list(islice(member_loads(forces, member, selection.kinds), MAX_LOADS + 1))
    if not loads:
        raise TableError(f"{member.name} has no forces under the ticked combinations. Untick it, or tick more of them.")
    names = {load["name"] for load in loads}
    # A combination that is imported as another kind than before is the same load, not a second one.
    loads += [load for load in kept if load["name"] not in names]
    if len(loads) > MAX_LOADS:
        raise TableError(f"{member.name} would have more than {MAX_LOADS:,} load cases. Tick fewer combinations.")
    yield from loads
