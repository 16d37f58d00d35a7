"""Whose token this is."""

from typing import Any

from django.http import HttpRequest
from ninja import Router

from frpweb.accounts.roles import current_user
from frpweb.api.v1.common import Answer

router = Router(tags=["Account"])


class Person(Answer):
    username: str
    full_name: str
    roles: list[str]


@router.get("/me", response=Person)
def who_am_i(request: HttpRequest) -> Any:
    """The token's owner."""
    return Person.model_validate(current_user(request))
