import io

import pytest
from django.db import OperationalError
from django.urls import get_resolver, reverse

from frpweb.background.models import Process

PROFILE = reverse("accounts:profile")


def test_pages_carry_a_strict_policy_and_stay_out_of_caches(engineer_client):
    response = engineer_client.get(PROFILE)
    assert "script-src 'self';" in response["Content-Security-Policy"]
    assert "unsafe-eval" not in response["Content-Security-Policy"]
    assert response["Cache-Control"] == "no-store"
    assert response["X-Frame-Options"] == "DENY"


def test_a_form_without_its_token_changes_nothing(engineer, client_for):
    response = client_for(engineer, enforce_csrf_checks=True).post(PROFILE, {"full_name": "Forged"})
    assert (response.status_code, "could not be trusted" in response.text) == (403, True)
    engineer.refresh_from_db()
    assert engineer.full_name == ""


def test_only_the_api_is_exempt_from_csrf():
    def exempt(patterns, prefix=""):
        for pattern in patterns:
            if hasattr(pattern, "url_patterns"):
                yield from exempt(pattern.url_patterns, prefix + str(pattern.pattern))
            elif getattr(pattern.callback, "csrf_exempt", False):
                yield prefix + str(pattern.pattern)

    # The API takes a token, never a cookie.
    assert [route for route in exempt(get_resolver().url_patterns) if not route.startswith("api/v")] == []


@pytest.mark.parametrize(
    "data",
    [{"file": io.BytesIO(b"x" * 3 * 2**20)}, {"full_name": "x" * (2**20 + 1)}, {"cell": ["1"] * 101}],
    ids=["file", "text", "fields"],
)
def test_too_large_a_request_says_the_limit(engineer_client, settings, data):
    settings.MAX_REQUEST_BYTES, settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2 * 2**20, 2**20
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 100
    response = engineer_client.post(PROFILE, data)
    assert response.status_code == 413
    assert "2 MB of files, or 1 MB of text in 100 fields" in response.text


def test_an_unknown_address_gets_a_page_and_the_api_gets_json(engineer_client):
    page = engineer_client.get("/no/such/page/")
    assert (page.status_code, "nothing at this address" in page.text) == (404, True)
    assert "nothing at this address" in engineer_client.get("/api/no-such-version/").json()["detail"]


def test_a_strange_host_or_a_nul_is_a_bad_request(engineer_client):
    assert "FRPWEB_URL" in engineer_client.get(PROFILE, headers={"Host": "example.invalid"}).text
    assert engineer_client.get(f"{PROFILE}?q=%00").status_code == 400


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (RuntimeError("secret detail"), 500, "Something went wrong"),
        (OperationalError("secret detail"), 503, "database"),
    ],
)
def test_a_crash_gets_a_page_that_gives_nothing_away(engineer, client_for, monkeypatch, error, status, words):
    def crash(*args, **kwargs):
        raise error

    monkeypatch.setattr("frpweb.accounts.views.profile.ProfileForm", crash)
    response = client_for(engineer, raise_request_exception=False).get(PROFILE)
    assert response.status_code == status
    assert words in response.text
    assert "secret detail" not in response.text


def test_the_health_check_needs_no_sign_in_and_no_known_host(client, db):
    Process.objects.report("host:1", Process.Role.WORKER)
    response = client.get("/healthz", headers={"Host": "web:8000"})
    assert response.json() == {"status": "ok", "database": True, "workers": 1}
