import pytest
from django.test import Client
from django.urls import reverse

from frpweb.accounts.models import Role, User
from tests.support.people import PASSWORD

TEMPORARY, CHOSEN = "given-for-one-day", "chosen-by-its-owner"
PROFILE = reverse("accounts:profile")


@pytest.fixture
def admin(administrator, client_for):
    return client_for(administrator)


def edit(client, person, **fields):
    return client.post(reverse("accounts:person_edit", args=[person.pk]), {"username": person.username, **fields})


def add(client, username, **fields):
    data = {"username": username, "password1": TEMPORARY, "password2": TEMPORARY, **fields}
    return client.post(reverse("accounts:person_new"), data)


def sign_in(username, password):
    client = Client()
    client.post(reverse("accounts:sign_in"), {"username": username, "password": password})
    return client


def test_a_new_person_holds_several_roles_and_must_choose_a_password(admin):
    add(admin, "newcomer", is_engineer="on", is_reviewer="on")
    assert User.objects.get(username="newcomer").roles == [Role.ENGINEER, Role.REVIEWER]

    newcomer = sign_in("newcomer", TEMPORARY)
    change = reverse("accounts:change_password")
    assert newcomer.get(PROFILE).url == change
    same = newcomer.post(change, {"old_password": TEMPORARY, "new_password1": TEMPORARY, "new_password2": TEMPORARY})
    assert "differs from the current one" in same.text
    newcomer.post(change, {"old_password": TEMPORARY, "new_password1": CHOSEN, "new_password2": CHOSEN})
    assert newcomer.get(PROFILE).status_code == 200


def test_a_username_is_taken_in_any_case(admin, engineer):
    assert "That username is taken." in add(admin, "ENGINEER").text


def test_only_an_administrator_manages_people(engineer, engineer_client):
    for route, args in (("people", []), ("person_new", []), ("person_edit", [engineer.pk]), ("person_password", [1])):
        response = engineer_client.post(reverse(f"accounts:{route}", args=args), {"is_administrator": "on"})
        assert response.status_code == 403
        assert "needs the administrator role" in response.text
    engineer_client.post(PROFILE, {"full_name": "Renamed", "is_administrator": "on"})
    engineer.refresh_from_db()
    assert (engineer.full_name, engineer.is_administrator) == ("Renamed", False)


def test_deactivation_ends_sign_ins_at_once_and_for_good(admin, engineer, client_for):
    tried, idle = client_for(engineer), client_for(engineer)
    edit(admin, engineer, is_engineer="on")
    assert tried.get(PROFILE).status_code == 302
    assert sign_in("engineer", PASSWORD).get(PROFILE).status_code == 302

    edit(admin, engineer, is_engineer="on", is_active="on")
    assert idle.get(PROFILE).status_code == 302
    assert sign_in("engineer", PASSWORD).get(PROFILE).status_code == 200


def test_a_password_reset_signs_out_and_unlocks(admin, engineer, engineer_client):
    for _ in range(5):
        sign_in("engineer", "wrong")
    data = {"new_password1": TEMPORARY, "new_password2": TEMPORARY}
    admin.post(reverse("accounts:person_password", args=[engineer.pk]), data)
    assert engineer_client.get(PROFILE).url.startswith(reverse("accounts:sign_in"))
    assert sign_in("engineer", TEMPORARY).get(PROFILE).url == reverse("accounts:change_password")


@pytest.mark.parametrize("keeps", ["is_active", "is_administrator"])
def test_the_last_administrator_stays(admin, administrator, make_user, keeps):
    assert "needs one active administrator" in edit(admin, administrator, **{keeps: "on"}).text
    make_user("deputy", "administrator")
    assert edit(admin, administrator, **{keeps: "on"}).status_code == 302
