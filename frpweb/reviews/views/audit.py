"""A project's whole audit trail, to read or to file."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from frpweb.accounts.roles import current_user
from frpweb.calculations.models import LARGE_FIELDS
from frpweb.pagination import page_of
from frpweb.projects.access import visible_projects
from frpweb.reviews.models import Event
from frpweb.tables import OutputTable, download

HEADINGS = ["When", "Who", "Step", "Calculation", "Revision", "Job digest", "Set", "Text"]
_EXPORTED = ("by_name", "action", "calculation__title", "calculation__revision", "calculation__digest")


def audit_trail(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_object_or_404(visible_projects(current_user(request), with_removed=True), pk=project_id)
    if (kind := request.GET.get("format")) in ("xlsx", "csv"):
        rows = [
            [timezone.localtime(at).isoformat(" ", "seconds"), who, Event.Action(action).label, *rest]
            for at, who, action, *rest in project.review_events.values_list(
                "at", *_EXPORTED, "submission__title", "text"
            )
        ]
        return download("audit-trail", kind, [OutputTable("Audit trail", HEADINGS, rows)])
    events = project.review_events.select_related("calculation", "submission").order_by("-pk")
    events = events.defer(*(f"calculation__{name}" for name in LARGE_FIELDS))
    page = page_of(request, events, 100)
    return render(request, "reviews/audit_trail.html", {"project": project, "page": page})
