"""What the laboratory's pages share."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from frpweb.accounts.models import User
from frpweb.catalog.views.common import catalog_units
from frpweb.reports.viewing import Viewing


def viewing_of(request: HttpRequest) -> Viewing:
    """Like the catalog, the laboratory belongs to no project, so the two share the reader's choice of units."""
    return Viewing(units=catalog_units(request))


def show(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, f"lab/{template}.html", {"units": catalog_units(request), **context})


def may_withdraw(user: User, owner: User) -> bool:
    return user == owner or user.is_administrator
