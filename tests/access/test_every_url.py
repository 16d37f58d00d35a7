"""Walks every URL as the owner of a private project, a teammate, an outsider and no one."""

import html
import io
import re
import zipfile
from copy import deepcopy
from dataclasses import dataclass

import pytest
from django.apps import apps
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from frpweb.accounts.models import Role
from frpweb.api.models import Token
from frpweb.api.v1.root import api
from frpweb.background.dispatch import cancel
from frpweb.calculations.adoption import adopt
from frpweb.calculations.models import Calculation
from frpweb.calculations.submit import submit_job
from frpweb.catalog import services as catalog
from frpweb.catalog.models import Product
from frpweb.lab import running
from frpweb.lab.models import UploadedSeries
from frpweb.projects.models import Member, Project
from frpweb.projects.samples import load_samples
from frpweb.projects.saving import remove_member, save_member
from frpweb.reviews import services as reviews
from tests.access.routes import addresses
from tests.api.test_fuzz import valid_bodies
from tests.lab import synthetic
from tests.reviews import work
from tests.support.jobs import column_job
from tests.support.people import signed_in

# In every name and note of the private project. A search is for its first half, which a page may echo.
SECRET, SEARCH = "Hushhush", "Hush"
PUBLIC = {"accounts:first_account", "accounts:sign_in", "accounts:sign_out", "api:docs", "api:openapi"}
# These answer 404 without a query that the walk does not know.
NEED_A_QUERY = {"reports:chart"}
# Replacing a price list moves every project that used it, as a catalog manager may.
MOVE_PROJECTS = {"catalog:publish", "api:v1:publish_price_list"}
PRIVATE_APPS = ("projects", "calculations", "reviews", "imports", "buildings", "beams", "slender")
API_PATHS = {
    re.sub("{.*?}", "ID", path): operations
    for path, operations in api.get_openapi_schema(path_prefix="/api/v1/")["paths"].items()
}


@dataclass
class Site:
    project: Project
    addresses: list
    outsiders_own: list
    # Every private id, under the names that a query string or a form might give it.
    pointers: dict
    bodies: dict
    people: dict


@pytest.fixture
def site(make_user, run_queued):
    people = {name: make_user(name, *Role.values) for name in ("owner", "teammate", "outsider")}
    people["onlooker"] = make_user("onlooker")
    owner = people["owner"]
    project, _ = load_samples()
    Project.objects.update(name=SECRET, number=SECRET, client=SECRET, owner=owner, is_open=False)
    project.team.set([people["teammate"], people["onlooker"]])
    project.products.set(Product.objects.all())
    by_kind = {member.kind: member for member in project.members.order_by("-pk")}
    Calculation.objects.exclude(member__in=by_kind.values()).delete()
    for member in project.members.all():
        member.name = member.storey = f"{SECRET} {member.pk}"
        save_member(member, owner)
    removed = project.members.exclude(pk__in=[member.pk for member in by_kind.values()]).first()
    remove_member(removed, owner)
    Calculation.objects.update(title=SECRET)
    cancel(by_kind["slender"].calculations.all())  # It takes long, and has the same pages as the others.
    loose = submit_job(column_job(SECRET), owner, title=SECRET, project=project)
    fitted = fitted_set(owner)
    run_queued()
    design = by_kind["column"].calculations.get()
    adopt(design, "Kor-CFW530", SECRET, owner)
    submission = reviews.submit([design, loose], owner, SECRET, SECRET)
    reviews.comment(submission, owner, SECRET)
    queued = submit_job(column_job(SECRET + "2"), owner, title=SECRET, project=project)
    sheet = Product.objects.get(name="Kor-CFW530")
    draft = catalog.new_edition(project.price_list, None, name="Next", day=project.price_list.date, factor=2)
    Token.issue(owner, SECRET)

    # The outsider has work of their own, from which a form or a query might point at the private project.
    own = work.design(work.make_project(people["outsider"]), people["outsider"])
    private = {
        "projects": [project.pk],
        "columns": [by_kind["column"].pk],
        "members": [by_kind["column"].pk, removed.pk],
        "beams": [by_kind["beam"].pk],
        "slender-columns": [by_kind["slender"].pk],
        "calculations": [design.pk, queued.pk],
        "sets": [submission.pk],
        "tokens": [Token.objects.get().pk],
    }
    shared = {
        "sheets": [sheet.pk],
        "prices": [project.price_list_id, draft.pk],
        "price-lists": [draft.pk],
        "people": [owner.pk],
        "lab:import": UploadedSeries.Kind.values[:1],
        "lab:tests": [fitted.series_id],
        "lab:fits": [fitted.calculation_id],
        "lab:sets": [fitted.pk],
        "file_type": ["csv", "xlsx"],
    }
    outsiders = {"projects": [own.project_id], "calculations": [own.pk], "sets": [], "tokens": [], "beams": []}
    outsiders |= {"columns": [own.member_id], "members": [own.member_id], "slender-columns": []}
    calculations = list(project.calculations.values_list("pk", flat=True))
    members = list(Member.with_removed.filter(project=project).values_list("pk", flat=True))
    pointers = {
        **dict.fromkeys(("project", "project_id"), project.pk),
        **dict.fromkeys(("member", "member_id", "column", "columns"), members),
        **dict.fromkeys(("id", "calculation"), calculations[:2]),
        "review": list(submission.reviews.values_list("pk", flat=True)),
        "q": SEARCH,
        "show": "all",
    }
    found = list(addresses(private, shared))
    own_only = [address for address in addresses({}, shared | outsiders) if address not in found]
    bodies = valid_bodies({"sheet_id": sheet.pk, "price_list_id": project.price_list_id})
    return Site(project, found, own_only, pointers, bodies, people)


def fitted_set(user):
    """The laboratory belongs to the whole firm."""
    tests = synthetic.shear_beams(6, 0.006)
    series = UploadedSeries.objects.create(**tests, count=6, uploaded_by=user)
    fit = running.fit(series, {"task": "calibrate", "series": tests}, user)
    constants = {"stirrup_strain": 0.006}
    return series.fitted_sets.create(
        kind="stirrup", name="Fit", model="aci-440.1r-15", constants=constants, calculation=fit, saved_by=user
    )


class Visitor:
    """Each request is undone afterwards, so that the next one finds the site as it was."""

    def __init__(self, site, name=None):
        self.site, self.user = site, site.people.get(name)
        self.headers = {"Authorization": f"Bearer {Token.issue(self.user, 'walk')}"} if name else {}
        self.client = signed_in(self.user) if name else Client()
        self.cookies = self.client.cookies
        self.before = private_records(site.project)

    def requests(self, address, only_writes=False, with_pointers=True):
        """(method, response, whether it changed the private project)"""
        if address.is_api:
            operations = API_PATHS[re.sub(r"/\d+", "/ID", address.path)]
            tries = [(method, self.site.bodies.get(each["operationId"], {})) for method, each in operations.items()]
            tries += [("get", self.site.pointers)] if "get" in operations else []
        else:
            form = self.site.pointers | {"name": "Changed", "text": "Changed"}
            tries = [("get", {}), ("get", self.site.pointers), ("post", form)]
            if address.name.startswith("reviews:"):
                tries += [("post", form | {"action": action}) for action in ("approve", "withdraw", "comment")]
        for method, data in tries:
            if method == "get" and (only_writes or (data and not with_pointers)):
                continue
            self.client.cookies = deepcopy(self.cookies)
            options = {"headers": self.headers} if address.is_api else {}
            options |= {"content_type": "application/json"} if address.is_api and method != "get" else {}
            with transaction.atomic():
                with CaptureQueriesContext(connection) as queries:
                    response = getattr(self.client, method)(address.path, data, **options)
                wrote = any(query["sql"].startswith(("INSERT", "UPDATE", "DELETE")) for query in queries)
                changed = wrote and private_records(self.site.project) != self.before
                transaction.set_rollback(True)
            yield method, response, changed


def private_records(project):
    """Every row that belongs to the project, directly or through a member or a calculation."""
    rows = [list(Project.objects.filter(pk=project.pk).values())]
    for app in PRIVATE_APPS:
        for model in apps.get_app_config(app).get_models(include_auto_created=True):
            fields = {field.name for field in model._meta.fields}
            link = next((name for name in ("project", "member", "calculation") if name in fields), None)
            if link and not model._meta.proxy:
                owned = model._base_manager.filter(**{link if link == "project" else f"{link}__project": project})
                rows.append(list(owned.order_by("pk").values(*(fields - {"job", "result"}))))
    return rows


def everything_in(response):
    """Its headers and its content, with a workbook unpacked."""
    content = b"".join(response.streaming_content) if response.streaming else response.content
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = b"".join(archive.read(name) for name in archive.namelist())
    return html.unescape(f"{response.headers} {response.cookies} {content.decode(errors='replace')}").casefold()


def test_someone_who_is_not_signed_in_is_sent_to_sign_in(site):
    visitor = Visitor(site)
    for address in site.addresses:
        for method, response, changed in visitor.requests(address):
            assert not changed and SECRET.casefold() not in everything_in(response), (method, address)
            if address.is_api:
                assert response.status_code == 401, (method, address)
            elif address.name not in PUBLIC:
                assert response.status_code == 302 and response.url.startswith("/sign-in/"), (method, address)


def test_an_outsider_with_every_role_gets_nothing_and_changes_nothing(site):
    visitor = Visitor(site, "outsider")
    for address in site.addresses + site.outsiders_own:
        if address.path.endswith("pdf") and not address.is_private:
            continue  # Slow to make, and made of one record that is not the private project's.
        for method, response, changed in visitor.requests(address):
            assert SECRET.casefold() not in everything_in(response), (method, address)
            assert not changed or address.name in MOVE_PROJECTS, (method, address)
            if address.is_private:
                assert response.status_code in (404, 405), (method, address)


def test_a_member_without_a_role_changes_nothing(site):
    visitor = Visitor(site, "onlooker")
    for address in site.addresses:
        for method, _, changed in visitor.requests(address, only_writes=True):
            assert not changed, (method, address)


@pytest.mark.parametrize("name", ["owner", "teammate"])
def test_its_people_reach_every_page(name, site):
    visitor, reached, revealing, changing = Visitor(site, name), set(), set(), set()
    for address in site.addresses:
        answers = list(visitor.requests(address, with_pointers=False))
        assert all(response.status_code < 500 for _, response, _ in answers), address
        reached |= {address.name for _, response, _ in answers if response.status_code not in (401, 403, 404, 405)}
        revealing |= {address.name for _, response, _ in answers if SECRET.casefold() in everything_in(response)}
        changing |= {address.name for *_, changed in answers if changed}
    unreached = {address.name for address in site.addresses} - reached - NEED_A_QUERY
    assert unreached == (set() if name == "owner" else {"api:revoke_token"})
    # The same probes that find nothing for an outsider do find the secret, and do change things, for a member.
    assert {"calculations:search", "catalog:product", "catalog:impact", "imports:schedule_export"} <= revealing
    assert {"projects:remove", "reviews:submission", "api:v1:get_column"} <= changing
