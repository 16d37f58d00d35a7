from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect

from frpweb.accounts import interrupted
from frpweb.accounts.models import User

ViewFunction = Callable[..., HttpResponseBase]


class SignInRequired(LoginRequiredMiddleware):
    """Every page needs a sign-in unless it opts out, and an expired one loses nothing that was typed."""

    def process_view(
        self, request: HttpRequest, view_func: ViewFunction, view_args: Any, view_kwargs: Any
    ) -> HttpResponseBase | None:
        if not getattr(view_func, "login_required", True):
            return None
        if not isinstance(request.user, User):
            if request.headers.get("HX-Request"):
                return HttpResponse(status=401)  # A redirect would swap the sign-in page into half of the page.
            if request.method == "POST":
                interrupted.keep(request)
            return super().process_view(request, view_func, view_args, view_kwargs)
        route = request.resolver_match.view_name if request.resolver_match else ""
        if request.user.must_change_password and route != "accounts:change_password":
            return redirect("accounts:change_password")
        return None
