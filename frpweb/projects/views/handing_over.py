"""A private project outlives its people: an administrator hands it to an engineer, without seeing it."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from frpweb.accounts.models import Role, User
from frpweb.accounts.roles import current_user, role_required
from frpweb.projects.models import Project
from frpweb.reviews.models import Event


def stranded_projects() -> QuerySet[Project]:
    """Those that no active person can open."""
    private = Project.objects.filter(is_open=False, owner__is_active=False)
    return private.exclude(team__is_active=True)


class HandOverForm(forms.Form):
    former = forms.ModelChoiceField(
        User.objects.filter(pk__in=stranded_projects().values("owner")),
        label="The projects of",
        empty_label=None,
        help_text="Only those that no active person can open.",
    )
    owner = forms.ModelChoiceField(
        User.objects.filter(is_active=True, is_engineer=True),
        label="Go to",
        empty_label="Choose…",
        help_text="This engineer becomes their owner. They stay private.",
    )


@transaction.atomic
def _hand_over(former: User, owner: User, by: User) -> None:
    """It lets someone into private work, so each project's audit trail says who did it."""
    projects, text = stranded_projects().filter(owner=former), f"From {former} to {owner}."
    Event.objects.bulk_create(
        Event(project=project, action=Event.Action.HANDED_OVER, by=by, by_name=str(by), text=text)
        for project in projects
    )
    projects.update(owner=owner)


@role_required(Role.ADMINISTRATOR)
def hand_over(request: HttpRequest) -> HttpResponse:
    form = HandOverForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        former, owner = form.cleaned_data["former"], form.cleaned_data["owner"]
        _hand_over(former, owner, current_user(request))
        messages.success(request, f"Handed the private projects of {former} to {owner}.")
        return redirect("projects:list")
    return render(request, "projects/hand_over.html", {"form": form, "stranded": stranded_projects().exists()})
