"""Who is asking, and may they."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from frpweb.accounts.models import Role, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def current_user(request: HttpRequest) -> User:
    """The signed-in person, typed as one."""
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def require_role(user: User, *roles: str) -> None:
    """Refuse, with a message that names the role, unless the person holds one of these."""
    if not any(user.has_role(role) for role in roles):
        names = " or ".join(Role(role).label.lower() for role in roles)
        raise PermissionDenied(f"This needs the {names} role. An administrator can give it to you.")


def role_required(*roles: str) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            require_role(current_user(request), *roles)
            return view(request, *args, **kwargs)

        return cast(View, guarded)

    return decorate
