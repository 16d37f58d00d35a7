from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from frpweb.accounts.models import User
from frpweb.api.models import Token
from tests.api.caller import Caller


def test_a_token_is_shown_once_and_stored_as_a_hash(engineer_client):
    typed = {"name": "Spreadsheet", "days": 30}
    page = engineer_client.post("/account/tokens/", typed)
    secret = page.context["secret"]
    assert "no-store" in page["Cache-Control"]
    assert Client().get("/api/v1/me", headers={"Authorization": f"Bearer {secret}"}).json()["roles"] == ["engineer"]
    stored = str([*Token.objects.values(), *(session.get_decoded() for session in Session.objects.all())])
    assert secret[8:] not in stored + engineer_client.get("/account/tokens/").text
    assert "already have a token" in engineer_client.post("/account/tokens/", typed).text
    assert Token.objects.get().last_used_at is not None


@pytest.mark.parametrize("ending", ["revoked", "expired", "deactivated"])
def test_a_token_stops_at_once(ending, api, engineer_client):
    api("GET", "me")
    if ending == "revoked":
        engineer_client.post(f"/account/tokens/{Token.objects.get().pk}/revoke/")
    elif ending == "expired":
        Token.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    else:
        User.objects.update(is_active=False)
    assert "Bearer" in api("GET", "me", status=401)["detail"]


def test_reactivating_someone_does_not_revive_their_tokens(api, engineer, administrator, client_for):
    colleague, page = Caller(administrator), reverse("accounts:person_edit", args=[engineer.pk])
    for ticks in ({}, {"is_active": "on"}):
        client_for(administrator).post(page, {"username": "engineer", "is_engineer": "on", **ticks})
    assert User.objects.get(pk=engineer.pk).is_active
    api("GET", "me", status=401)
    assert colleague("GET", "me")["roles"] == ["administrator"]
    assert Caller(engineer)("GET", "me")["roles"] == ["engineer"]


def test_a_reset_password_suspends_tokens(api):
    User.objects.update(must_change_password=True)
    assert "password was reset" in api("GET", "me", status=403)["detail"]


def test_a_browsers_sign_in_is_no_token_and_a_token_no_sign_in(api, engineer_client):
    assert engineer_client.get("/api/v1/me").status_code == 401
    assert api.client.get("/account/tokens/").status_code == 302


def test_a_read_only_token_changes_nothing(engineer, project):
    reader = Caller(engineer, read_only=True)
    assert reader("GET", "projects")["count"] == 1
    assert "read-only" in reader("POST", "projects", {"name": "New"}, 403)["detail"]
