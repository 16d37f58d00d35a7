"""A calculation's page: its progress, then its result, and what may be done with it."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

import analysis
from analysis.core.wording import plies_text
from frpweb.accounts.models import User
from frpweb.accounts.roles import current_user
from frpweb.background.limits import QueueFull
from frpweb.calculations import adoption, cancelling, submit
from frpweb.calculations.access import get_calculation
from frpweb.calculations.models import Calculation
from frpweb.calculations.staleness import changes_since
from frpweb.projects.access import can_edit
from frpweb.projects.member_page import run_member
from frpweb.reports.saved import result_html
from frpweb.units import SI, format_dc, format_money, units_for


class AdoptForm(forms.Form):
    product = forms.ChoiceField(label="Option")
    note = forms.CharField(
        label="Why",
        max_length=2000,
        required=False,
        widget=forms.Textarea(attrs={"rows": 2}),
        help_text="Such as stock, or one sheet for the whole site. The reviewer sees it, and it goes in the report.",
    )

    def __init__(self, data: Any = None, *, calculation: Calculation, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.options = adoption.workable_options(calculation)
        self.fields["product"].choices = [  # type: ignore[attr-defined]
            (option["product"], _option_label(option, calculation) + ("" if place else " (the cheapest)"))
            for place, option in enumerate(self.options)
        ]


def _option_label(option: dict[str, Any], calculation: Calculation) -> str:
    cost = format_money(option["cost"], calculation.currency)
    return f"{plies_text(option['plies'])} of {option['product']}, D/C {format_dc(option['dc'])}, {cost}"


def _may_change(user: User, calculation: Calculation) -> bool:
    return can_edit(user, calculation.project) if calculation.project else calculation.author_id == user.pk


def _to_change(request: HttpRequest, pk: int) -> Calculation:
    calculation = get_calculation(current_user(request), pk)
    if not _may_change(current_user(request), calculation):
        raise PermissionDenied("Only an engineer of its project can do that to a calculation.")
    return calculation


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    viewed = request.GET.get("product") or calculation.product
    adopt_form = AdoptForm(calculation=calculation, initial={"product": viewed})
    member, project = calculation.member, calculation.project
    may_change = _may_change(current_user(request), calculation)
    in_use = not (project and project.removed_at) and not (member and member.removed_at)
    units = units_for(project.units) if project else SI
    context = {
        "calculation": calculation,
        "project": project,
        "member": member,
        "in_use": in_use,
        "may_change": may_change and in_use,
        "newer": calculation.newer_revision,
        "changes": changes_since(calculation) if in_use else [],
        "error": units.translate(calculation.error),
        "result": result_html(calculation, request.GET) if calculation.is_done else "",
        "adopt_form": adopt_form if may_change and len(adopt_form.options) > 1 and not calculation.is_locked else None,
        "views_another": viewed != calculation.product and viewed in (one["product"] for one in adopt_form.options),
        "adoptions": list(calculation.adoptions.select_related("by").defer("result")),
        "ahead": _ahead_of(calculation),
    }
    response = render(request, "calculations/detail.html", context)
    add_never_cache_headers(response)
    return response


def _ahead_of(calculation: Calculation) -> int:
    if calculation.state != Calculation.State.QUEUED:
        return 0
    queued = Calculation.objects.filter(state=calculation.state, priority__lte=calculation.priority)
    return queued.filter(pk__lt=calculation.pk).count()


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk, brief=True)
    if not calculation.is_unfinished:
        return HttpResponseClientRefresh()
    return render(request, "calculations/progress.html", {"calculation": calculation, "ahead": _ahead_of(calculation)})


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = _to_change(request, pk)
    cancelling.cancel(Calculation.objects.filter(pk=pk))
    return redirect(calculation)


@require_POST
def run_again(request: HttpRequest, pk: int) -> HttpResponse:
    """A member is run as it stands now; a calculation of no member, with its own job."""
    old = _to_change(request, pk)
    if old.member and old.member.removed_at:
        raise PermissionDenied(f"{old.member.label} was removed. Restore it to run it again.")
    if old.member:
        return run_member(request, old.member, old.task)
    try:
        new = submit.submit_job(
            old.job, current_user(request), title=old.title, project=old.project, currency=old.currency
        )
    except (QueueFull, analysis.JobError) as error:
        messages.warning(request, str(error))
        return redirect(old)
    return redirect(new)


@require_POST
def adopt(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = _to_change(request, pk)
    form = AdoptForm(request.POST, calculation=calculation)
    if form.is_valid():
        product = form.cleaned_data["product"]
        try:
            adoption.adopt(calculation, product, form.cleaned_data["note"], current_user(request))
        except (adoption.CannotAdopt, analysis.AnalysisError) as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"Adopted {product}.")
            return redirect(calculation)
    # A page of its own keeps the note, and the result's links would not work from this address.
    return render(request, "calculations/adopt.html", {"calculation": calculation, "adopt_form": form})
