"""Keeps a form that was sent after its author's sign-in expired, until they have signed in again."""

from typing import TypedDict

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from frpweb.accounts.models import User

SESSION_KEY = "interrupted_form"
KEPT_SECONDS = 24 * 3600
# Outlives the session and grants nothing. It says whose form this is, and stops strangers from storing forms.
PERSON_COOKIE = "frpweb_person"


class KeptForm(TypedDict):
    person: str
    action: str
    fields: list[tuple[str, str]]
    files: list[str]


def remember_person(response: HttpResponse, user: User) -> HttpResponse:
    response.set_signed_cookie(
        PERSON_COOKIE,
        str(user.pk),
        max_age=settings.CSRF_COOKIE_AGE,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def keep(request: HttpRequest) -> None:
    person = request.get_signed_cookie(PERSON_COOKIE, default=None)
    if person is None or any("password" in name for name in request.POST):
        return
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    request.session[SESSION_KEY] = KeptForm(
        person=person,
        action=request.get_full_path(),
        fields=[(name, value) for name, value in fields if name != "csrfmiddlewaretoken"],
        files=[file.name or "" for _, files in request.FILES.lists() for file in files],
    )
    request.session.set_expiry(KEPT_SECONDS)


def is_waiting(request: HttpRequest) -> bool:
    return SESSION_KEY in request.session


def take(request: HttpRequest, user: User) -> KeptForm | None:
    """The kept form, once, and only for the person who filled it in."""
    kept: KeptForm | None = request.session.pop(SESSION_KEY, None)
    request.session.set_expiry(None)
    return kept if kept and kept["person"] == str(user.pk) else None
