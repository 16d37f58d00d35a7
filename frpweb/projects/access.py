"""Who may see and change what. Every view fetches through here, and an outsider gets a 404."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from frpweb.projects.models import Member, Project

# `request.user`, which the sign-in middleware has already made a real person.
Person = Any


def visible_projects(user: Person, *, with_removed: bool = False) -> QuerySet[Project]:
    """Open projects and the person's own. No role opens a private project."""
    if not user.is_authenticated:
        return Project.objects.none()
    joined = Project.team.through.objects.filter(user=user).values("project")
    projects = Project.objects.filter(Q(is_open=True) | Q(owner=user) | Q(pk__in=joined))
    return projects if with_removed else projects.filter(removed_at=None)


def visible_members(user: Person) -> QuerySet[Member]:
    return Member.objects.filter(project__in=visible_projects(user))


def can_edit(user: Person, project: Project) -> bool:
    """Whether someone who can see the project may change its members and run calculations."""
    return bool(user.is_engineer) and project.removed_at is None


def can_manage(user: Person, project: Project) -> bool:
    """Whether someone who can see the project may choose who sees it, or remove it."""
    if not user.is_engineer and not user.is_administrator:
        return False
    if user.is_administrator or project.owner_id in (None, user.pk):
        return True
    return project.team.filter(pk=user.pk).exists()


def require_edit(user: Person, project: Project) -> None:
    if project.removed_at:
        raise PermissionDenied("This project was removed. Restore it to change it.")
    if not can_edit(user, project):
        raise PermissionDenied("Only an engineer can change a project.")


def get_project(user: Person, pk: int, *, edit: bool = False) -> Project:
    project = get_object_or_404(visible_projects(user).select_related("price_list"), pk=pk)
    if edit:
        require_edit(user, project)
    return project


def get_member(user: Person, pk: int, *, kind: str | None = None, edit: bool = False) -> Member:
    members = visible_members(user).select_related("project__price_list")
    member = get_object_or_404(members.filter(kind=kind) if kind else members, pk=pk)
    if edit:
        require_edit(user, member.project)
    return member
