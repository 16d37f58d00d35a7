from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from ninja.security import HttpBearer

from frpweb.api.models import Token


class PersonalToken(HttpBearer):
    """The only way in. A browser's sign-in counts for nothing here, so no other site can forge a request."""

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        found = Token.presented(token)
        if found is None:
            return None
        if found.user.must_change_password:
            raise PermissionDenied("Your password was reset. Sign in and choose a new one first.")
        if found.read_only and request.method != "GET":
            raise PermissionDenied("This token is read-only.")
        request.user = found.user
        return found
