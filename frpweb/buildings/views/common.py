from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from frpweb.accounts.roles import current_user
from frpweb.buildings.schedule import Schedule
from frpweb.projects.access import can_edit, get_project


def get_schedule(request: HttpRequest, project_id: int, *, edit: bool = False) -> Schedule:
    return Schedule(get_project(current_user(request), project_id, edit=edit))


def render_tab(request: HttpRequest, schedule: Schedule, tab: str, context: dict[str, Any]) -> HttpResponse:
    project = schedule.project
    shared = {"project": project, "schedule": schedule, "tab": tab, "can_edit": can_edit(request.user, project)}
    return render(request, f"buildings/{tab}.html", shared | context)
