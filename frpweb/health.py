"""/healthz, for containers and monitors."""

from django.db import Error
from django.http import HttpRequest, HttpResponseBase, JsonResponse

from frpweb.background.models import Process
from frpweb.middleware import Handler


def answer_health_check(get_response: Handler) -> Handler:
    """Middleware rather than a view: a probe comes over plain HTTP, under any host name, with no sign-in."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return _health() if request.path.rstrip("/") == "/healthz" else get_response(request)

    return middleware


def _health() -> JsonResponse:
    """Pages still work without workers, so their number is reported but does not fail the check."""
    try:
        workers = Process.objects.workers().count()
    except Error:
        return JsonResponse({"status": "unavailable", "database": False}, status=503)
    return JsonResponse({"status": "ok", "database": True, "workers": workers})
