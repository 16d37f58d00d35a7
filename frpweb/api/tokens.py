"""The page where people make and revoke their own tokens."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from frpweb.accounts.models import User
from frpweb.accounts.roles import current_user
from frpweb.api.models import Token

MOST_TOKENS = 20


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it, so that you know what revoking it stops.")
    days = forms.TypedChoiceField(
        label="Expires",
        choices=[(30, "In 30 days"), (90, "In 90 days"), (365, "In a year"), (0, "Never")],
        coerce=int,
        initial=90,
    )
    read_only = forms.BooleanField(required=False, help_text="It can fetch, but not change or run anything.")

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        self.live = Token.objects.live().filter(user=user)

    def clean_name(self) -> str:
        """Names are unique, which also keeps a reloaded page from making a second token."""
        name: str = self.cleaned_data["name"]
        if self.live.filter(name=name).exists():
            raise forms.ValidationError("You already have a token of this name. Revoke it, or choose another name.")
        if self.live.count() >= MOST_TOKENS:
            raise forms.ValidationError(f"One person may have {MOST_TOKENS} tokens. Revoke one first.")
        return name


@never_cache
def token_list(request: HttpRequest) -> HttpResponse:
    user, secret = current_user(request), ""
    form = TokenForm(request.POST or None, user)
    if form.is_valid():
        # Shown in this answer and nowhere else: a redirect would have to keep it in the session.
        secret = Token.issue(user, **form.cleaned_data)
        form = TokenForm(None, user)
    tokens = sorted(Token.objects.filter(user=user), key=lambda token: token.state != "active")
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": tokens[: 2 * MOST_TOKENS]})


@require_POST
def revoke(request: HttpRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=token_id, user=current_user(request))
    Token.objects.filter(pk=token.pk).revoke()
    messages.success(request, f"Revoked {token}. It no longer works.")
    return redirect("api:tokens")
