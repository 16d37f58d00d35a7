"""An everyday American column, typed as its drawing gives it."""

import math

import pytest
from django.urls import reverse

import analysis
from frpweb.calculations.models import Calculation
from frpweb.projects.models import Member, Project
from frpweb.units.systems import KSI
from frpweb.units.typed import read_quantity
from tests.projects.support import post_page

DRAWING = {
    "height": "12'-6\"",
    "width": '18"',
    "depth": "2 ft",
    "fc": "4000 psi",
    "fy": "60,000 psi",
    "cover": "1 1/2",
    "bar_size": "#9",
    "along_width": "3",
    "along_depth": "4",
    "unbraced_length": "144 in",
    "loads": [
        {"name": "Dead", "kind": "dead", "p": "450 k", "mx": "720 kip-in", "my": "20"},
        {"name": "Live", "kind": "live", "p": "300", "mx": "50", "my": "15"},
    ],
}


@pytest.fixture
def new_column(project):
    Project.objects.update(units="us")
    return reverse("projects:new_column", args=[project.pk])


@pytest.mark.parametrize(
    ("text", "shown", "value"),
    [
        ("12' 6 1/2\"", "in", 150.5),
        ("12′-0″", "ft", 12),
        ("12 ft 6 in", "ft", 12.5),
        ("-1-1/2", "in", -1.5),
        ("1½", "in", 1.5),
        ("3/4''", "mm", 19.05),
        ("45 cm", "mm", 450),
        ("230 GPa", "MPa", 230_000),
        ("450,000 lb", "kip", 450),
    ],
)
def test_a_value_may_bring_its_unit(text, shown, value):
    assert read_quantity(text, shown) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("12-6", "ft"),
        ("12'-14\"", "ft"),
        ("1/0", "in"),
        ("4 ksi", "in"),
        ("1,500 mm", "in"),
        ("20 tons", "kip"),
        ("400/600", "mm"),
        ("18x24", "in"),
        ("1 1/2", ""),
        ("9" * 400 + " in", "in"),
    ],
)
def test_what_could_mean_two_things_is_not_read(text, shown):
    assert read_quantity(text, shown) is None


def test_the_drawings_notation_is_stored_as_plain_numbers_would_be(engineer_client, new_column):
    post_page(engineer_client, new_column, **DRAWING)
    plain = {"height": "12.5", "width": "18", "depth": "24", "fc": "4", "fy": "60", "cover": "1.5"}
    post_page(engineer_client, new_column, **DRAWING | plain | {"unbraced_length": "12"})
    first, second = Member.objects.all()
    assert first.inputs == second.inputs
    assert first.inputs["column"]["steel"]["es"] == pytest.approx(29_000 * KSI)


def test_the_dead_share_of_each_combination_sets_its_stiffness(engineer_client, new_column, run_queued):
    post_page(engineer_client, new_column, **DRAWING, run="")
    post_page(engineer_client, new_column, **DRAWING, beta_dns="1", run="")
    run_queued()
    typed, derived = Calculation.objects.all()
    assert (derived.verdict, typed.verdict) == ("wrap", "cannot-work")

    # By hand in kip and in, about y: Ig = 24 × 18³/12, and eight #9 bars 6.561 in from the axis.
    buckling = math.pi**2 * (0.2 * 3580 * 11_664 + 29_000 * 8 * 6.561**2) / (1 + 0.53) / 144**2
    result = analysis.run(analysis.parse_job(derived.job).check_of())
    magnifiers = [step.value for group in result.steps for step in group.steps if step.symbol == "delta"]
    assert magnifiers[0] == pytest.approx(1 / (1 - 1020 / (0.75 * buckling)), rel=1e-3)
    stiffnesses = {step.value for group in result.steps for step in group.steps if step.symbol == "EI"}
    assert len(stiffnesses) == 2  # the limit load's is printed too, for it differs


def test_a_length_in_inches_is_questioned_in_useful_words(engineer_client, new_column):
    page = post_page(engineer_client, new_column, **DRAWING | {"unbraced_length": "144", "fc": ""})
    assert "The unbraced length is 144 ft. Is it in inches, not ft?" in page.text


def test_bars_as_coordinates_keep_their_tie_size(engineer_client, new_column):
    bars = [{"x": x, "y": y, "area": "1"} for x in ("-6 1/2", "6 1/2") for y in ("-9", "9")]
    page = post_page(engineer_client, new_column, **DRAWING, bars_as="coordinates", bars=bars, tie_size="#4")
    assert engineer_client.get(page.url).context["form"]["tie_size"].value() == "#4"
