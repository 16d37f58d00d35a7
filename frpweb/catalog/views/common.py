"""What the catalog's pages share."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from frpweb.accounts.roles import current_user
from frpweb.calculations.models import CalculationQuerySet
from frpweb.catalog import history
from frpweb.catalog.forms import RecordForm
from frpweb.catalog.models import Change, PriceList, Product
from frpweb.catalog.search import visible_price_lists
from frpweb.pagination import page_of
from frpweb.projects.access import visible_projects
from frpweb.units import UNIT_CHOICES, Units, units_for


def catalog_units(request: HttpRequest) -> Units:
    """The catalog belongs to no project, so it remembers the reader's last choice."""
    if request.GET.get("units") in dict(UNIT_CHOICES):
        request.session["catalog_units"] = request.GET["units"]
    return units_for(request.session.get("catalog_units", "si"))


def show(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, f"catalog/{template}.html", {"units": catalog_units(request), **context})


def chosen_price_list(request: HttpRequest) -> tuple[PriceList | None, list[PriceList]]:
    """The list whose prices a page shows, and those it could show."""
    lists = list(visible_price_lists(current_user(request)))
    wanted = next((each for each in lists if str(each.pk) == request.GET.get("price_list")), None)
    return wanted or PriceList.objects.published().first(), lists


def visible_changes(request: HttpRequest, changes: QuerySet[Change]) -> QuerySet[Change]:
    if not current_user(request).is_catalog_manager:
        of_sheets = changes.filter(currency="")
        changes = of_sheets | changes.filter(price_list__in=visible_price_lists(current_user(request)))
    return changes.select_related("by", "product", "price_list")


def recent_changes(request: HttpRequest, record: Product | PriceList, count: int = 12) -> dict[str, Any]:
    changes = list(visible_changes(request, record.changes.all())[: count + 1])
    return {"entries": history.describe(changes[:count], catalog_units(request)), "has_more": len(changes) > count}


def page_of_visible(request: HttpRequest, calculations: CalculationQuerySet) -> dict[str, Any]:
    """A page of those that the reader may see. Of the rest, a catalog manager learns only how many there are."""
    user = current_user(request)
    visible = calculations.filter(project__in=visible_projects(user, with_removed=True))
    rows = visible.brief().select_related("project").order_by("project__name", "project", "pk")
    page = page_of(request, rows)
    return {"page": page, "hidden": calculations.count() - page.paginator.count if user.is_catalog_manager else 0}


def attempt(request: HttpRequest, change: Callable[[], object], done: str) -> bool:
    """Make a change that a button asked for, and say how it went."""
    try:
        change()
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return False
    messages.success(request, done)
    return True


def explain_conflict(request: HttpRequest, form: RecordForm, record: Product | PriceList) -> None:
    """Say what the other editor changed, and let the next save go through."""
    stored = type(record).objects.get(pk=record.pk)
    changes = stored.changes.all() if isinstance(stored, PriceList) else stored.changes.filter(price_list=None)
    for entry in history.describe(changes.select_related("by")[:1], catalog_units(request)):
        details = "; ".join(f"{label.lower()} {before} → {after}" for label, before, after in entry.lines)
        form.add_error(
            None,
            f"Not saved: while you were editing, {entry.change.by or 'someone'} {entry.change}"
            f"{f' ({details})' if details else ''}. Save again to replace what is stored with the values below.",
        )
    form.revise(version=stored.version)
