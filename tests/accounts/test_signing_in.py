import io
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from frpweb.accounts.models import Role, User
from frpweb.accounts.throttle import NAMES_AN_ADDRESS
from tests.support.people import PASSWORD

pytestmark = pytest.mark.django_db
FIRST, SIGN_IN = reverse("accounts:first_account"), reverse("accounts:sign_in")
CLAIM = {"username": "owner", "password1": PASSWORD, "password2": PASSWORD}


def sign_in(password=PASSWORD, username="engineer", **extra):
    return Client().post(SIGN_IN, {"username": username, "password": password}, **extra)


def test_the_first_visit_creates_the_first_account_once(client):
    User.objects.create_user("samples", is_active=False)
    assert client.get("/", follow=True).request["PATH_INFO"] == FIRST
    client.post(FIRST, CLAIM)
    assert User.objects.get(username="owner").roles == list(Role)
    assert client.get(reverse("accounts:people")).status_code == 200

    Client().post(FIRST, CLAIM | {"username": "second"})
    assert User.objects.real().count() == 1


def test_a_weak_first_password_is_refused(client):
    response = client.post(FIRST, CLAIM | {"password1": "password123", "password2": "password123"})
    assert "too common" in response.text
    assert not User.objects.exists()


@pytest.mark.parametrize(
    "request_from",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "192.0.2.7"},
        {"HTTP_FORWARDED": "for=192.0.2.7"},
        {"SERVER_SOFTWARE": "gunicorn/23"},
    ],
)
def test_a_stranger_cannot_claim_the_first_account(client, request_from):
    assert client.post(FIRST, CLAIM, **request_from).status_code == 403
    assert not User.objects.exists()


def test_on_a_server_the_first_account_comes_from_the_command_line(client, settings, monkeypatch):
    settings.SERVER_MODE = True
    assert "create_admin" in client.post(FIRST, CLAIM).text
    monkeypatch.setattr("sys.stdin", io.StringIO(f"short\n{PASSWORD}\n"))
    with pytest.raises(CommandError, match="too short"):
        call_command("create_admin", "owner")
    call_command("create_admin", "owner")
    assert sign_in(username="OWNER").status_code == 302


def test_guessing_locks_that_name_at_that_address_for_a_while(engineer, reviewer):
    for spelling in ("engineer", "Engineer", " ENGINEER", "engineer", "eNgineer"):
        sign_in("wrong", spelling)
    locked = sign_in()
    assert locked.status_code == 429
    assert "15 minutes" in locked.text
    assert sign_in(username="reviewer").status_code == 302
    assert sign_in(REMOTE_ADDR="192.0.2.8").status_code == 302

    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in().status_code == 302


def test_trying_many_names_locks_that_address_for_a_while(engineer):
    for number in range(NAMES_AN_ADDRESS - 1):
        assert sign_in("wrong", f"guess{number}").status_code == 200
    assert sign_in().status_code == 302
    sign_in("wrong", "one-more")
    locked = sign_in()
    assert locked.status_code == 429
    assert "Too many usernames" in locked.text
    assert sign_in(REMOTE_ADDR="192.0.2.8").status_code == 302

    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in().status_code == 302


def test_behind_a_proxy_a_forged_address_does_not_dodge_the_lock(engineer, settings):
    settings.TRUSTED_PROXIES = 1
    for forged in range(5):
        sign_in("wrong", HTTP_X_FORWARDED_FOR=f"198.51.100.{forged}, 192.0.2.7")
    assert sign_in(HTTP_X_FORWARDED_FOR="192.0.2.7").status_code == 429
    assert sign_in(HTTP_X_FORWARDED_FOR="192.0.2.8").status_code == 302


@pytest.mark.parametrize("username", ["", "a\0b", "x" * 5000])
def test_an_odd_username_is_only_a_failed_sign_in(engineer, username):
    assert sign_in(username=username).status_code == 200


def test_signing_in_never_leads_to_another_site(engineer, client):
    response = client.post(SIGN_IN, {"username": "engineer", "password": PASSWORD, "next": "//example.invalid/"})
    assert response.url == "/"


def expire(client):
    client.session.delete()


def test_a_form_sent_after_expiry_is_kept_for_its_author_alone(engineer, reviewer, client):
    for username, kept in (("engineer", True), ("reviewer", False)):
        client.post(SIGN_IN, {"username": "engineer", "password": PASSWORD})
        expire(client)
        assert "is kept" in client.post(reverse("accounts:profile"), {"full_name": "Half typed"}, follow=True).text
        resumed = client.post(SIGN_IN, {"username": username, "password": PASSWORD}).url
        assert ("Half typed" in client.get(resumed).text) is kept
        assert client.get(resumed).status_code == 302


def test_neither_a_password_nor_a_strangers_form_is_kept(engineer, client):
    client.post(reverse("accounts:profile"), {"full_name": "Stranger"})
    assert not client.session.keys()
    client.post(SIGN_IN, {"username": "engineer", "password": PASSWORD})
    expire(client)
    client.post(reverse("accounts:change_password"), {"old_password": PASSWORD})
    assert not client.session.keys()


def test_a_fragment_is_refused_rather_than_redirected(client):
    assert client.get(reverse("accounts:profile"), headers={"HX-Request": "true"}).status_code == 401
