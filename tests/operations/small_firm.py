"""A small firm's data, with something of every kind in it. It runs inside an installation, through `frpweb shell`."""

import json

from django.apps import apps

from frpweb.accounts.models import User
from frpweb.api.models import Token
from frpweb.background.order import in_order_of_merit
from frpweb.background.runner import run
from frpweb.calculations import adoption
from frpweb.calculations.submit import submit_member
from frpweb.catalog import services as catalog
from frpweb.catalog.offer import default_price_list
from frpweb.operations.schema import TRANSIENT
from frpweb.projects.models import Member, Project
from frpweb.projects.saving import copy_member, remove_member
from frpweb.reviews import services as reviews

PROJECT = "Pont Noël · Мост · پل"


def designed(member, engineer):
    calculation = submit_member(member, engineer)
    for waiting in in_order_of_merit():
        run(waiting)
    calculation.refresh_from_db()
    return calculation


def fill():
    """On top of the samples. No one has a password, and the token's secret is thrown away."""
    engineer = User.objects.create_user("engineer", is_engineer=True, is_catalog_manager=True, is_administrator=True)
    reviewer = User.objects.create_user("reviewer", is_reviewer=True)
    Token.issue(engineer, "A script")
    price_list = default_price_list()
    project = Project.objects.create(name=PROJECT, units="us", price_list=price_list, owner=engineer)
    project.team.add(reviewer)
    sample = Member.objects.order_by("pk").first()
    approved, returned, removed = (copy_member(sample, project, engineer, name=name) for name in ("C1", "C2", "C3"))

    design = designed(approved, engineer)
    adoption.adopt(design, adoption.workable_options(design)[1]["product"], "It is in stock.", engineer)
    design.refresh_from_db()
    submission = reviews.submit([design, designed(removed, engineer)], engineer, note="Two columns.")
    reviews.comment(design, reviewer, "Line one.\nLine two, with a \\ and a ' in it.")
    reviews.approve(submission.reviews.all(), reviewer, "Checked.")
    reviews.send_back(reviews.submit([designed(returned, engineer)], engineer).reviews.all(), reviewer, "Which fc?")
    remove_member(removed, engineer)

    price = price_list.prices.order_by("pk").first()
    catalog.set_prices(price_list, {price.product: price.amount * 1.1}, engineer, note="A rise after approval.")
    submit_member(returned, engineer)  # Left queued.


def print_everything():
    """Every row, read through the real models rather than by the backup's own code."""
    rows = {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for app in apps.get_app_configs()
        for model in app.get_models(include_auto_created=True)
        if app.name.startswith("frpweb.") and model._meta.label_lower not in TRANSIENT
    }
    print(json.dumps(rows, default=str))
