"""/healthz, for containers and monitors."""

from collections.abc import Callable

from django.db import Error, connection
from django.http import HttpRequest, HttpResponseBase, JsonResponse

Handler = Callable[[HttpRequest], HttpResponseBase]


def answer_health_check(get_response: Handler) -> Handler:
    """Middleware rather than a view: a probe comes over plain HTTP, under any host name, with no sign-in."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return _health() if request.path.rstrip("/") == "/healthz" else get_response(request)

    return middleware


def _health() -> JsonResponse:
    try:
        connection.ensure_connection()
    except Error:
        return JsonResponse({"status": "unavailable", "database": False}, status=503)
    return JsonResponse({"status": "ok", "database": True})
