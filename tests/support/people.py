"""A person for each role, and a client signed in as any of them."""

import pytest
from django.test import Client

from frpweb.accounts.models import User

PASSWORD = "only-for-these-tests"


@pytest.fixture
def make_user(db):
    """make_user("name", "engineer", "reviewer") gives a person with those roles."""

    def make(username, *roles, **fields):
        return User.objects.create_user(username, PASSWORD, **{f"is_{role}": True for role in roles}, **fields)

    return make


@pytest.fixture
def engineer(make_user):
    return make_user("engineer", "engineer")


@pytest.fixture
def teammate(make_user):
    return make_user("teammate", "engineer")


@pytest.fixture
def outsider(make_user):
    return make_user("outsider", "engineer")


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer", "reviewer")


@pytest.fixture
def catalog_manager(make_user):
    return make_user("manager", "catalog_manager")


@pytest.fixture
def administrator(make_user):
    return make_user("administrator", "administrator")


def signed_in(user, **options):
    client = Client(**options)
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return client


@pytest.fixture
def client_for(db):
    return signed_in


@pytest.fixture
def engineer_client(engineer):
    return signed_in(engineer)
