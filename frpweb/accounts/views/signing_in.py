"""The first account, signing in and out, and picking up a form that an expired sign-in interrupted."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from frpweb.accounts import interrupted
from frpweb.accounts.forms import FirstAccountForm, SignInForm
from frpweb.accounts.models import User
from frpweb.accounts.roles import current_user

LOOPBACK = ("127.0.0.1", "::1")


def _sits_at_this_machine(request: HttpRequest) -> bool:
    """Only the owner of a laptop may claim the first account. Through a proxy, every stranger looks local."""
    proxied = any(name in request.headers for name in ("Forwarded", "X-Forwarded-For", "X-Real-IP", "Via"))
    on_server = settings.SERVER_MODE or "gunicorn" in request.META.get("SERVER_SOFTWARE", "")
    return not on_server and not proxied and request.META.get("REMOTE_ADDR") in LOOPBACK


@login_not_required
@sensitive_post_parameters()
def first_account(request: HttpRequest) -> HttpResponse:
    if User.objects.real().exists():
        return redirect("home")
    if not _sits_at_this_machine(request):
        return render(request, "accounts/no_account_yet.html", status=403)
    form = FirstAccountForm(request.POST or None)
    with transaction.atomic():
        if form.is_valid() and not User.objects.real().exists():
            user = form.save()
            login(request, user, backend="django.contrib.auth.backends.ModelBackend")
            messages.success(request, "Your account is ready, with every role. Add your colleagues under People.")
            return interrupted.remember_person(redirect("home"), user)
    return render(request, "accounts/first_account.html", {"form": form})


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"
    redirect_authenticated_user = True

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not User.objects.real().exists():
            return redirect("accounts:first_account")
        return super().get(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(form_kept=interrupted.is_waiting(self.request), **kwargs)

    def get_success_url(self) -> str:
        return reverse("accounts:resume") if interrupted.is_waiting(self.request) else super().get_success_url()

    def form_valid(self, form: Any) -> HttpResponse:
        return interrupted.remember_person(super().form_valid(form), form.get_user())


def resume(request: HttpRequest) -> HttpResponseBase:
    kept = interrupted.take(request, current_user(request))
    return render(request, "accounts/resume.html", {"kept": kept}) if kept else redirect("home")


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    return redirect("accounts:sign_in")
