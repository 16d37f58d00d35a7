"""How django-axes tells one guesser from another."""

import unicodedata
from ipaddress import ip_address
from typing import Any

from axes.models import AccessAttempt
from axes.utils import reset
from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone

TRIES_A_NAME = 5
# Far more than an office behind one address mistypes: a name stops counting once it signs in.
NAMES_AN_ADDRESS = 30


def failure_limit(request: HttpRequest, credentials: dict[str, Any] | None) -> int:
    """How many wrong passwords this name may have from this address: none, once the address has tried many names."""
    since = timezone.now() - settings.AXES_COOLOFF_TIME
    failures = AccessAttempt.objects.filter(ip_address=client_address(request), attempt_time__gte=since)
    return TRIES_A_NAME if failures.values("username").distinct().count() < NAMES_AN_ADDRESS else 0


def client_address(request: HttpRequest) -> str | None:
    """The nearest address that no trusted proxy owns. Anything left of it in X-Forwarded-For is the client's claim."""
    forwarded = [part.strip() for part in request.headers.get("X-Forwarded-For", "").split(",") if part.strip()]
    if 0 < settings.TRUSTED_PROXIES <= len(forwarded):
        try:
            return str(ip_address(forwarded[-settings.TRUSTED_PROXIES]))
        except ValueError:
            pass
    return request.META.get("REMOTE_ADDR") or None


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    return _folded((credentials or {}).get("username") or request.POST.get("username", ""))


def unlock(username: str) -> None:
    reset(username=_folded(username))


def _folded(username: str) -> str:
    """Signing in ignores case, so the count of failures must too."""
    return unicodedata.normalize("NFKC", username).strip().upper().lower()[:150]
