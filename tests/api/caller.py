from django.test import Client

from frpweb.api.models import Token


class Caller:
    """Calls the API with a new token of this person: `api("POST", "projects", {...}, 201)` gives the JSON."""

    def __init__(self, user, **options):
        self.secret = Token.issue(user, "test", **options)
        self.client = Client(headers={"Authorization": f"Bearer {self.secret}"}, enforce_csrf_checks=True)

    def send(self, method, path, body=None):
        if method == "GET":
            return self.client.get(f"/api/v1/{path}")
        send = getattr(self.client, method.lower())
        return send(f"/api/v1/{path}", "" if body is None else body, content_type="application/json")

    def __call__(self, method, path, body=None, status=200):
        response = self.send(method, path, body)
        assert response.status_code == status, response.text
        return response.json() if response.content else None

    def problems(self, method, path, body=None, status=422):
        return {each["field"]: each["message"] for each in self(method, path, body, status)["problems"]}
