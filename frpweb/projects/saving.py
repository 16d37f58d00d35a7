"""Every write to a member or its loads, so that versions and digests stay true."""

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from frpweb.accounts.models import User
from frpweb.projects.column_job import inputs_digest
from frpweb.projects.loads import LOAD_FIELDS, Load, loads_of, loads_of_many, tidy_load
from frpweb.projects.models import Kind, LoadCase, Member, Project
from frpweb.tables.errors import isolated

NAME_LENGTH = 120


class EditConflict(Exception):
    """Someone else saved the member after this copy of it was read. `current` is what they saved."""

    def __init__(self, current: Member) -> None:
        super().__init__(f"{current.updated_by or 'Someone'} changed {current.label} while you were editing it.")
        self.current = current


class NameTaken(Exception):
    def __init__(self, member: Member) -> None:
        super().__init__(f"This project already has a {member.get_kind_display()} named {isolated(member.label)}.")


def save_member(
    member: Member,
    user: User | None,
    *,
    loads: Iterable[Mapping[str, Any]] | None = None,
    version: int | None = None,
) -> Member:
    """Create or update a member. `loads` replaces a column's load cases; None keeps them.

    `version` is the one that the editor started from, by default the one on `member`. Saving what is
    already stored is never a conflict, so a double click does no harm.
    """
    new_loads = None if loads is None else [tidy_load(load) for load in loads]
    try:
        with transaction.atomic():
            old_loads: list[Load] = []
            if member.pk:
                current = Member.with_removed.select_for_update().get(pk=member.pk)
                old_loads = loads_of(current)
                if _content(current) == _content(member) and new_loads in (None, old_loads):
                    member.version, member.inputs_digest = current.version, current.inputs_digest
                    return member
                if current.version != (member.version if version is None else version):
                    raise EditConflict(current)
                member.version = current.version + 1
            if member.kind == Kind.COLUMN:
                member.inputs_digest = inputs_digest(member.inputs, old_loads if new_loads is None else new_loads)
            member.updated_by = user
            member.save()
            if new_loads is not None and new_loads != old_loads:
                _replace_loads({member.pk: new_loads})
    except IntegrityError as error:
        raise NameTaken(member) from error
    return member


@dataclass(frozen=True)
class ColumnDraft:
    """One column of an import. What is None, or missing from `column`, stays as it is stored."""

    name: str
    storey: str = ""
    column: Mapping[str, Any] | None = None
    loads: Iterable[Mapping[str, Any]] | None = None
    layout: Mapping[str, Any] | None = None
    # Other keys of `Column.inputs`, such as basis and target_dc.
    settings: Mapping[str, Any] | None = None

    def applied_to(self, inputs: dict[str, Any]) -> dict[str, Any]:
        merged = {**inputs, **(self.settings or {})}
        if self.column:
            column = {**inputs.get("column", {}), **self.column}
            merged["column"] = {key: value for key, value in column.items() if value is not None}
            if column.get("bars") != inputs.get("column", {}).get("bars"):
                merged.pop("layout", None)
        if self.layout:
            merged["layout"] = dict(self.layout)
        return merged


@dataclass
class SavedColumns:
    created: list[Member] = field(default_factory=list)
    updated: list[Member] = field(default_factory=list)
    unchanged: list[Member] = field(default_factory=list)


@transaction.atomic
def save_columns(project: Project, drafts: Sequence[ColumnDraft], user: User | None) -> SavedColumns:
    """Create or update many columns, matched by storey and name, all or nothing."""
    if len({(draft.storey, draft.name) for draft in drafts}) < len(drafts):
        raise ValueError("Two columns have the same storey and name.")
    Project.objects.select_for_update().get(pk=project.pk)
    stored = {(c.storey, c.name): c for c in project.members.filter(kind=Kind.COLUMN).select_for_update()}
    saved = SavedColumns()
    # In parts, so that memory holds the stored loads of only a few columns at a time.
    for start in range(0, len(drafts), 200):
        _save_part(project, drafts[start : start + 200], stored, user, saved)
    return saved


def _save_part(
    project: Project,
    drafts: Sequence[ColumnDraft],
    stored: dict[tuple[str, str], Member],
    user: User | None,
    saved: SavedColumns,
) -> None:
    columns = [stored.get((d.storey, d.name)) or Member(project=project, name=d.name, storey=d.storey) for d in drafts]
    stored_loads = loads_of_many(column for column in columns if column.pk)
    created, updated, reloaded = [], [], []
    for column, draft in zip(columns, drafts, strict=True):
        old_loads = stored_loads.get(column.pk, [])
        loads = old_loads if draft.loads is None else [tidy_load(load) for load in draft.loads]
        inputs = draft.applied_to(column.inputs)
        if column.pk and inputs == column.inputs and loads == old_loads:
            saved.unchanged.append(column)
            continue
        column.inputs, column.inputs_digest = inputs, inputs_digest(inputs, loads)
        column.updated_by, column.updated_at = user, timezone.now()
        if column.pk:
            column.version += 1
            updated.append(column)
        else:
            created.append(column)
        if loads != old_loads:
            reloaded.append((column, loads))
    Member.objects.bulk_create(created)
    Member.objects.bulk_update(updated, ["inputs", "inputs_digest", "version", "updated_by", "updated_at"])
    _replace_loads({column.pk: loads for column, loads in reloaded})
    saved.created += created
    saved.updated += updated


def copy_member(member: Member, project: Project, user: User, *, name: str = "", storey: str | None = None) -> Member:
    """A copy with the same inputs and loads, and no calculations."""
    storey = member.storey if storey is None else storey
    name = name or free_name(project, member.kind, storey, member.name)
    copy = Member(project=project, kind=member.kind, name=name, storey=storey, inputs=deepcopy(member.inputs))
    return save_member(copy, user, loads=loads_of(member))


def free_name(project: Project, kind: str, storey: str, wanted: str) -> str:
    taken = set(project.members.filter(kind=kind, storey=storey).values_list("name", flat=True))
    name, number = wanted[:NAME_LENGTH], 1
    while name in taken:
        number += 1
        name = f"{wanted[: NAME_LENGTH - 8]} ({number})"
    return name


def remove_member(member: Member, user: User) -> None:
    """Take a member out of its project. Its calculations stay, and it can be restored."""
    Member.objects.filter(pk=member.pk).update(removed_at=timezone.now(), updated_by=user)


def restore_member(member: Member, user: User) -> None:
    member.name = free_name(member.project, member.kind, member.storey, member.name)
    Member.with_removed.filter(pk=member.pk).update(removed_at=None, name=member.name, updated_by=user)


def _content(member: Member) -> tuple[str, str, Any]:
    return member.name, member.storey, member.inputs


def _replace_loads(loads_by_member: Mapping[int, Sequence[Load]]) -> None:
    LoadCase.objects.filter(member__in=list(loads_by_member)).delete()
    # Plain SQL: a building has up to half a million rows, and model instances take ten times as long.
    rows = [(pk, *(load[name] for name in LOAD_FIELDS)) for pk, loads in loads_by_member.items() for load in loads]
    insert = f"INSERT INTO {LoadCase._meta.db_table} (member_id, {', '.join(LOAD_FIELDS)}) VALUES "
    placeholders = f"({', '.join(['%s'] * (len(LOAD_FIELDS) + 1))})"
    with connection.cursor() as cursor:
        for start in range(0, len(rows), 1000):
            part = rows[start : start + 1000]
            cursor.execute(insert + ", ".join([placeholders] * len(part)), [value for row in part for value in row])
