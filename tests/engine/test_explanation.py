"""What a checker needs from the working: each number's origin, and each comparison's conclusion."""

from math import pi, sqrt

import pytest

from tests.engine.columns import CFW600, PAPER, PIER, UNEVEN, check, design, named

TALL = PAPER | {"slenderness": {"unbraced_length": 4000}}


def group(result, title):
    found = next(group for group in result.steps if group.title.startswith(title))
    return found.note, {step.symbol: step.value for step in found.steps}


@pytest.mark.parametrize("load", [(3000, 150, -60), (200, -150, 90)])
def test_every_component_of_the_load_gives_the_same_ratio(load):
    _, values = group(check(PAPER, [load]), "Bare column")
    assert (values["P_u"], values["M_ux"], values["M_uy"]) == load
    assert [values["r_Mx"], values["r_My"]] == pytest.approx([values["r_curve"]] * 2, rel=1e-3)


def test_each_axis_is_said_to_be_short_or_slender():
    # k·lu/r = 4000/120 = 33: over the limit of 22 in single curvature, within 40 in double.
    result = check(TALL, [(1000, 50, 50, {"mx_other": -50})])
    assert "short about x" in group(result, "Slenderness about x")[0]
    assert "slender about y" in group(result, "Slenderness about y")[0]


def test_a_loads_own_sustained_share_replaces_the_columns():
    # By hand: Ise = 314.16 × (8 × 160² + 4 × 53.33²).
    stiffness = 0.2 * 4700 * sqrt(28) * 400**4 / 12 + 200_000 * 314.16 * (8 * 160**2 + 4 * 53.333**2)
    magnifiers = [1 / (1 - 1e6 / (0.75 * pi**2 * stiffness / (1 + share) / 4000**2)) for share in (0.4, 1)]
    result = check(TALL, [(1000, 150, 0, {"beta_dns": 0.4}), (1000, 50, 0)])
    assert [load.magnifier_x for load in result.loads] == pytest.approx(magnifiers, rel=1e-4)
    worked = [step.value for found in result.steps for step in found.steps if step.symbol == "EI"]
    assert worked == pytest.approx([stiffness / 1.4e9] * 2 + [stiffness / 2e9] * 2, rel=1e-4)


def test_a_slenderness_failure_points_to_the_defaults_that_caused_it():
    [advice] = design(TALL, [(3000, 50, 0)], [CFW600]).advice
    assert "the other end's moments or the sustained share" in advice


@pytest.mark.parametrize("column", [PAPER, PIER])
@pytest.mark.parametrize("moments", [(0, 0), (30, 0), (-25, 40)])
def test_the_closed_form_of_an_uncracked_section_gives_the_solvers_service_ratio(column, moments):
    result = check(column, [(1000, 0, 0), (1800, *moments, {"kind": "service"})])
    note, values = group(result, "Service")
    assert "wholly in compression" in note
    assert values["r_ser"] == pytest.approx(named(result.checks, "service").demand, rel=1e-4)


@pytest.mark.parametrize(("column", "load"), [(PAPER, (300, 60, 0)), (UNEVEN, (1800, 5, 0)), (PAPER, (-100, 0, 0))])
def test_a_cracked_or_uneven_section_keeps_the_solvers_strains(column, load):
    result = check(column, [(100, 0, 0), (*load, {"kind": "service"})])
    values = group(result, "Service")[1]
    assert "A_tr" not in values
    assert values["r_ser"] == pytest.approx(named(result.checks, "service").demand)


def test_no_shear_strength_is_said_in_words():
    # Tension cancels the concrete's share, and ties at 300 mm are more than d/2 = 180 mm apart.
    result = check(PAPER | {"ties": {"area": 78.5, "spacing": 300, "fy": 400}}, [(-1000, 0, 0, {"vy": 50})])
    shear = named(result.checks, "shear")
    assert (shear.status, shear.detail[:33]) == ("failed", "The section has no shear strength")
    note, values = group(result, "Shear along y")
    assert "no shear strength" in note
    assert values["phiV_n"] == 0
    assert "r_y" not in values
