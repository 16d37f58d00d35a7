"""Shear, slenderness and service stresses. Expected values are hand calculations, written out in each test."""

from math import hypot, pi, sqrt

import numpy as np
import pytest

from analysis.codes.combinations import gravity_combinations
from tests.engine.columns import (
    CARBON,
    CFW600,
    PAPER,
    PIER,
    UNEVEN,
    check,
    design,
    named,
    random_column,
    random_loads,
    rectangle,
    research,
    steps,
)

TIED = PAPER | {"ties": {"area": 78.5, "spacing": 150, "fy": 500}}
CONCRETE_SHARE = (0.17 * sqrt(28) + 1e6 / (6 * 160_000)) * 400 * 360 / 1e3  # kN, under 1000 kN
TIE_SHARE = 157 * 420 * 360 / 150 / 1e3
BARE_SHEAR = 0.75 * (CONCRETE_SHARE + TIE_SHARE)
EC = 4700 * sqrt(28)


def shear_ratio(column, p, product=None, plies=None, **shears):
    return named(check(column, [(p, 0, 0, shears)], product, plies).checks, "shear").demand


def test_checks_without_their_input_are_not_checked_and_say_what_they_lack():
    result = check(PAPER, [(1000, 0, 0)])
    assert result.not_checked[:4] == ("shear", "slenderness", "strengthening-limit", "service")
    assert {"fire", "seismic-detailing", "substrate"} < set(result.not_checked)
    assert named(result.checks, "shear").detail == "Needs the ties and a shear force on a factored load."
    assert named(check(PAPER, [(1000, 0, 0, {"vx": 900})]).checks, "shear").detail == "Needs the ties."


def test_the_research_basis_makes_no_code_check_even_with_its_input():
    result = check(TIED, [(1000, 0, 0, {"vx": 900}), (9000, 0, 0, {"kind": "limit"})], basis=research("aci-440"))
    assert {"shear", "strengthening-limit"} < set(result.not_checked)
    assert (result.loads[1].dc, result.loads[1].passed) == (None, None)


def test_bare_shear_counts_tie_strength_up_to_420():
    assert shear_ratio(TIED, 1000, vy=-200) == pytest.approx(200 / BARE_SHEAR)


def test_the_wraps_share_of_shear_stops_at_the_limit_on_ties_and_wrap():
    one_ply = 2 * 0.337 * 230000 * 0.004 * 360 / 1e3
    room = 0.66 * sqrt(28) * 400 * 360 / 1e3 - TIE_SHARE
    assert shear_ratio(TIED, 1000, CFW600, 1, vx=400) == pytest.approx(400 / (BARE_SHEAR + 0.75 * 0.95 * one_ply))
    assert shear_ratio(TIED, 1000, CFW600, 5, vx=400) == pytest.approx(400 / (BARE_SHEAR + 0.75 * 0.95 * room))


def test_sparse_ties_carry_nothing_and_bring_in_the_size_effect():
    column = PAPER | {"ties": {"area": 28.3, "spacing": 300, "fy": 280}}
    stress = 0.66 * sqrt(2 / (1 + 0.004 * 360)) * (4 * 314.16 / (400 * 360)) ** (1 / 3) * sqrt(28)
    assert shear_ratio(column, 0, vy=50) == pytest.approx(50e3 / (0.75 * stress * 400 * 360))


def test_tension_takes_away_the_concretes_share_of_shear():
    assert shear_ratio(TIED, -1200, vy=100) == pytest.approx(100 / (0.75 * TIE_SHARE))


def test_each_direction_has_its_own_web_and_legs():
    column = rectangle(300, 500, 20, 25, 400, 50, 314, 2, 3, ties={"area": 50, "spacing": 100, "fy": 400, "legs_x": 3})
    assert shear_ratio(column, 0, vx=100) == pytest.approx(100e3 / (0.75 * (0.85 * 500 * 250 + 150 * 400 * 2.5)))
    assert shear_ratio(column, 0, vy=100) == pytest.approx(100e3 / (0.75 * (0.85 * 300 * 450 + 100 * 400 * 4.5)))


def test_two_large_shears_together_may_sum_to_one_and_a_half():
    assert shear_ratio(TIED, 1000, vx=0.8 * BARE_SHEAR, vy=0.8 * BARE_SHEAR) == pytest.approx(1.6 / 1.5)
    assert shear_ratio(TIED, 1000, vx=0.95 * BARE_SHEAR, vy=0.49 * BARE_SHEAR) == pytest.approx(0.95)


def test_a_circle_takes_the_resultant_shear():
    column = PIER | {"ties": {"area": 78.5, "spacing": 75, "fy": 420}}
    wrap = pi / 2 * 0.33 * 227527 * 0.004 * 480
    strength = 0.75 * (0.17 * sqrt(21) * 600 * 480 + 157 * 420 * 480 / 75 + 0.95 * wrap) / 1e3
    assert shear_ratio(column, 0, CARBON, 1, vx=300, vy=400) == pytest.approx(hypot(300, 400) / strength)


def test_shear_alone_can_call_for_a_wrap_and_is_named_as_governing():
    result = design(TIED, [(1000, 50, 0, {"vy": 520})], [CFW600])
    [option] = result.options
    assert (result.verdict, option.plies, option.governs, option.dc) == ("wrap", 2, "shear", result.bare.dc)


@pytest.mark.parametrize(
    ("radius", "shear", "cause"), [(20, 700, "even with the most"), (5, 400, "sharper than 13 mm")]
)
def test_shear_that_no_wrap_can_carry(radius, shear, cause):
    column = TIED | {"section": TIED["section"] | {"corner_radius": radius}}
    result = design(column, [(1000, 50, 0, {"vy": shear})], [CFW600])
    assert result.verdict == "cannot-work" and cause in result.reason


def slender(length, column=PAPER, **keys):
    return column | {"slenderness": {"unbraced_length": length} | keys}


def buckling_load(length):
    bars = 314.16 * (8 * 160**2 + 4 * (160 / 3) ** 2)
    return pi**2 * (0.2 * EC * 400**4 / 12 + 200000 * bars) / 2 / length**2 / 1e3


def test_a_slender_column_is_checked_with_magnified_and_minimum_moments():
    delta = 1 / (1 - 1000 / (0.75 * buckling_load(4500)))
    result = check(slender(4500), [(1000, -120, 0)])
    demand = result.loads[0].demand
    assert (demand.mx, demand.my) == pytest.approx((-120 * delta, 27 * delta))  # 27 mm = 15 + 0.03 × 400
    assert result.dc == pytest.approx(check(PAPER, [(1000, demand.mx, demand.my)]).dc)
    assert named(result.checks, "slenderness").demand == pytest.approx(delta)


@pytest.mark.parametrize(
    ("keys", "frame", "gradient_factor"),
    [
        ({"mx_other": -60}, {}, None),  # double curvature: short up to 34 + 12 × 0.5 = 40, and the ratio is 37.5
        ({"mx_other": 60}, {}, 0.8),
        ({"mx_other": 0}, {}, 0.6),
        ({"mx_other": -60, "transverse_load": True}, {}, 1.0),
        ({"mx_other": -60}, {"braced": False}, 0.4),
    ],
)
def test_the_end_moments_set_the_short_column_limit_and_the_gradient_factor(keys, frame, gradient_factor):
    result = check(slender(4500, **frame), [(2000, 120, 0, keys)])
    expected = gradient_factor and pytest.approx(max(1, gradient_factor / (1 - 2000 / (0.75 * buckling_load(4500)))))
    assert result.loads[0].magnifier_x == expected


def test_a_larger_moment_at_the_other_end_is_not_lost():
    for length in (2000, 5500):
        given, swapped = ({"mx": here, "mx_other": other} for here, other in ((20, -150), (-150, 20)))
        assert check(slender(length), [(900, 0, 0, given)]).dc == check(slender(length), [(900, 0, 0, swapped)]).dc


def test_a_minimum_moment_acts_in_the_worse_direction_on_uneven_bars():
    mirrored = UNEVEN | {"bars": [bar | {"x": -bar["x"]} for bar in UNEVEN["bars"]]}
    results = [check(slender(3500, column), [(1500, 0, 0)]) for column in (UNEVEN, mirrored)]
    assert results[0].dc == pytest.approx(results[1].dc)
    assert results[0].loads[0].demand.my == pytest.approx(-results[1].loads[0].demand.my)


@pytest.mark.parametrize(("p", "cause"), [(900, "over its limit of 1.4"), (2000, "buckles")])
def test_too_slender_a_column_cannot_work_whatever_its_section_carries(p, cause):
    result = design(slender(7000), [(p, 10, 0)], [CFW600])
    assert result.verdict == "cannot-work" and cause in result.reason and "Brace" in result.advice[0]
    assert (result.bare.dc is None) == (cause == "buckles")
    assert result.check.loads[0].passed is False


def test_a_tall_column_without_an_unbraced_length_does_not_pass_silently():
    result = design(PAPER | {"height": 6000}, [(1000, 10, 0)], [CFW600])
    assert "slenderness" in result.not_checked and "may be slender" in result.warnings[0]
    # ACI 318-19 6.2.5.2 has r = 0.3 × 400 mm, so 2,665 mm is 22.2 r: it must not read as 22 over 22.
    assert "22.2 times" in design(PAPER | {"height": 2665}, [(1000, 10, 0)], [CFW600]).warnings[0]


def service(column, *row):
    return steps(check(column, [(1, 0, 0), (*row, {"kind": "service"})]), "Service")


def test_service_stress_under_axial_load_is_that_of_the_transformed_section():
    area = 400**2 - (4 - pi) * 20**2 + (200000 / EC - 1) * 12 * 314.16
    assert service(PAPER, 2000, 0, 0)["sigma_c"] == pytest.approx(2e6 / area)
    pulled = service(PAPER, -500, 0, 0)
    assert (pulled["sigma_c"], pulled["sigma_s"]) == pytest.approx((0, 5e5 / (12 * 314.16)), rel=1e-5)


def test_service_stress_in_bending_is_that_of_the_cracked_textbook_beam():
    column = rectangle(300, 500, 0, 28, 400, 50, 600, 2, 2)
    column["bars"] = [bar for bar in column["bars"] if bar["y"] < 0]
    rho_n = 1200 / (300 * 450) * 200000 / EC
    k = sqrt(2 * rho_n + rho_n**2) - rho_n
    lever = (1 - k / 3) * 450
    found = service(column, 0, 80, 0)
    assert (found["sigma_s"], found["sigma_c"]) == pytest.approx(
        (80e6 / (1200 * lever), 160e6 / (300 * k * 450 * lever))
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_cracked_section_converges_for_any_load_and_scales_with_it(seed):
    random = np.random.default_rng(seed)
    column = random_column(random, scattered=seed % 2)
    rows = [(0, 0, 0), (-100, 0, 0), (0, 0, 30), *random_loads(random, column, 30)]
    once, twice = (
        [
            load.dc
            for load in check(
                column, [(1, 0, 0)] + [(*(f * v for v in row), {"kind": "service"}) for row in rows]
            ).loads
        ]
        for f in (1, 2)
    )
    assert twice[1:] == pytest.approx([2 * ratio for ratio in once[1:]], rel=1e-4)


def test_service_stress_forbids_a_wrap_but_does_not_fail_a_column_that_needs_none():
    overstressed = (1500, 190, 0, {"kind": "service"})
    needs_wrap, needs_none = (design(PAPER, [(p, 100, 0), overstressed], [CFW600]) for p in (3000, 2000))
    assert needs_wrap.verdict == "cannot-work" and "service stress" in needs_wrap.reason
    assert needs_none.verdict == "no-wrap-needed" and "service" in needs_none.not_checked
    assert needs_none.check.loads[1].passed is None


def test_gravity_combinations():
    dead, live = {"p": 1000, "mx": 10}, {"p": 500, "mx": -40, "vy": 20}
    assert [(load["kind"], load["p"], load["mx"], load["vy"]) for load in gravity_combinations(dead, live)] == [
        ("strength", 1400, 14, 0),
        ("strength", 2000, -52, 32),
        ("limit", 1475, -19, 15),
        ("service", 1500, -30, 20),
    ]
    assert gravity_combinations(dead, live, sustained_live=True)[2]["p"] == 1600


def test_each_gravity_combination_has_its_own_sustained_share():
    # ACI 318-19 6.6.4.4.4 by hand, rounded up: 630/630, 540/1020 and 495/720.
    def shares(dead, live, **options):
        loads = gravity_combinations({"p": dead}, {"p": live}, with_beta_dns=True, **options)
        return [load.get("beta_dns") for load in loads]

    assert shares(450, 300) == [1, 0.53, 0.688, None]
    assert shares(450, 300, sustained_live=True) == shares(450, -100) == shares(0, 0) == [1, 1, 1, None]
