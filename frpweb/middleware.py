"""Protections that apply to every request."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from frpweb import errors

Handler = Callable[[HttpRequest], HttpResponseBase]

# Plotly needs inline styles, and data: and blob: images to export a chart. It needs no inline script and no eval.
CONTENT_SECURITY_POLICY = "; ".join(
    [
        "default-src 'self'",
        "script-src 'self'",
        "style-src 'self' 'unsafe-inline'",
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    ]
)


def protective_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        # Back shows a page as it is now, and nothing after signing out. The answer to a form stays in the
        # browser's history, because fetching it again would mean sending the form again.
        response.headers.setdefault("Cache-Control", "private" if request.method == "POST" else "no-store")
        return response

    return middleware


def refuse_unreadable_requests(get_response: Handler) -> Handler:
    """Django's own size limit leaves out uploaded files, and PostgreSQL raises on a NUL in a query."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            return errors.too_large(request)
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return errors.bad_request(request, ValueError("NUL in the address"))
        return get_response(request)

    return middleware
