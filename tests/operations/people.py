"""Someone who uses a running installation, through its pages and its API."""

import json
import re

from tests.support.jobs import column_job
from tests.support.people import PASSWORD
from tests.support.services import wait_for
from tests.support.visitor import Visitor

ADD_ENGINEERS = """
import json
from frpweb.accounts.models import User
from frpweb.api.models import Token
from frpweb.projects.models import Project
project = Project.objects.create(name="Faults", is_open=True)
people = [User.objects.create_user(name, {password!r}, is_engineer=True) for name in {names!r}]
print(json.dumps([[person.username, Token.issue(person, "tests"), project.pk] for person in people]))
"""


class Engineer:
    def __init__(self, site, username, token, project):
        self.site, self.project = site, project
        self.browser = Visitor(site.url).sign_in(username, PASSWORD)
        self.api = Visitor(site.url, {"Authorization": f"Bearer {token}", "Content-Type": "application/json"})

    def post(self, load_name=None):
        body = json.dumps({"title": "Column", "job": column_job(load_name)})
        return self.api.request("POST", f"/api/v1/projects/{self.project}/calculations", body)

    def submit(self, load_name=None):
        reply = self.post(load_name)
        assert reply.status == 202, reply.text
        return reply.json()["id"]

    def page(self, calculation):
        reply = self.browser.get(f"/calculations/{calculation}/")
        assert reply.status == 200, self.site.logs()
        return reply.text

    def wait_to_see(self, calculation, words):
        wait_for(lambda: words in self.page(calculation), f"“{words}” on the page")


def add_engineers(site, *names):
    made = json.loads(site.python(ADD_ENGINEERS.format(password=PASSWORD, names=names)))
    return [Engineer(site, *each) for each in made]


def link(page, words):
    found = re.search(rf'<a [^>]*href="([^"]+)"[^>]*>(?:\s|<bdi>)*{words}', page.text)
    assert found, f"No link “{words}” on {page.path}"
    return found[1]


def run_the_sample_design(visitor):
    """Change the paper's column a little, so that no stored result is reused, and run it. Gives the result page."""
    project = visitor.get(link(visitor.get("/"), "Sample project"))
    column = visitor.get(link(project, "Paper&#x27;s column, ACI basis"))
    submitted = visitor.submit(column, fc="28.1", run="")
    assert submitted.path.startswith("/calculations/"), submitted.text
    # The reference case of the paper's column on the ACI basis.
    return wait_for(lambda: "7 plies of Kor-CFW600" in (page := visitor.get(submitted.path)).text and page, "a result")
