from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, include, path

from frpweb.api import reference, tokens
from frpweb.api.errors import explaining_wrong_methods
from frpweb.api.v1.root import api

# Each operation asks for its token, so the pages' sign-in does not apply. ninja's root address only raises 404.
operations = [pattern for pattern in api.urls[0] if isinstance(pattern, URLPattern) and pattern.name != "api-root"]
for pattern in operations:
    pattern.callback = login_not_required(explaining_wrong_methods(pattern.callback))

app_name = "api"
urlpatterns = [
    path("account/tokens/", tokens.token_list, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", tokens.revoke, name="revoke_token"),
    path("api/v1/docs", reference.reference, name="docs"),
    path("api/v1/openapi.json", reference.openapi, name="openapi"),
    path("api/v1/", include((operations, "v1"))),
]
