import csv
import math

import numpy as np
import pytest

import analysis
from analysis.beams.quick import nominal_shear
from tests.beams.jobs import CARBON_STIRRUPS, RESEARCH, STEEL_BARS, STEEL_STIRRUPS, shear, shear_job, statuses
from tests.support.needs import stirrup_tests

GLASS_BEAM = {
    "width": 300,
    "depth": 560,
    "effective_depth": 500,
    "fc": 30,
    "main_bars": {"material": "frp", "area": 2040, "modulus": 46000, "strength": 690},
}
STIFF_STIRRUPS = {"material": "frp", "area": 142, "spacing": 150, "modulus": 120000, "strength": 900}
CARBON = {"modulus": 235000, "strength": 3550}


def sheet(name, thickness=0.11, price=10.0, **values):
    return {"name": name, "fibre": "carbon", "thickness": thickness, "price": price} | CARBON | values


# The paper's beams BSV, BFV and BFI, and a beam whose bend governs; shares worked by hand from the equations.
@pytest.mark.parametrize(
    ("beam", "stirrups", "vc", "vs", "limit"),
    [
        (None, STEEL_STIRRUPS, 48.21, 22.52, "yield"),
        (None, CARBON_STIRRUPS, 48.21, 22.56, "strain"),
        (None, CARBON_STIRRUPS | {"area": 6, "spacing": 85, "angle": 60}, 48.21, 20.85, "strain"),
        (GLASS_BEAM, STIFF_STIRRUPS, 64.9, 191.7, "bend"),
    ],
)
def test_nominal_shares(beam, stirrups, vc, vs, limit):
    result = shear(beam, stirrups)
    assert (result.vc, result.vs, result.vn) == pytest.approx((vc, vs, vc + vs), rel=1e-3)
    assert result.stirrup_limit == limit
    assert nominal_shear(analysis.parse_job(shear_job(beam, stirrups))) == pytest.approx(result.vn)


def test_dc_has_phi_on_the_code_basis_only():
    assert shear(GLASS_BEAM, STIFF_STIRRUPS, vu=180).dc == pytest.approx(180 / (0.75 * 256.6), rel=1e-3)
    assert shear(GLASS_BEAM, STIFF_STIRRUPS, vu=180).verdict == "passed"
    assert shear(GLASS_BEAM, STIFF_STIRRUPS, vu=193).verdict == "failed"
    assert shear(GLASS_BEAM, STIFF_STIRRUPS, vu=180, basis=RESEARCH).phi == 1
    assert shear(GLASS_BEAM, STIFF_STIRRUPS, vu=180, basis=RESEARCH | {"phi": True}).phi == 0.75


def test_without_a_shear_nothing_has_passed():
    result = shear(GLASS_BEAM, STIFF_STIRRUPS)
    assert (result.dc, result.verdict, result.not_checked) == (None, "not-checked", ("shear",))


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"spacing": 251}, "stirrup-spacing"),  # d/2 = 250
        ({"area": 38}, "minimum-stirrups"),  # 0.35·300·150/405 = 38.9
        ({"angle": 40}, "stirrup-angle"),
    ],
)
def test_a_broken_limit_fails_a_beam_that_is_strong_enough(change, failed):
    result = shear(GLASS_BEAM, STIFF_STIRRUPS | change, vu=50)
    assert [key for key, status in statuses(result).items() if status == "failed"] == [failed]
    assert result.verdict == "failed"
    assert statuses(shear(GLASS_BEAM, STIFF_STIRRUPS | change, vu=50, basis=RESEARCH))[failed] == "not-checked"


def test_capacity_stops_where_the_web_crushes_and_at_420_mpa():
    heavy = shear(None, STEEL_STIRRUPS | {"area": 400, "spacing": 50})
    assert heavy.capacity == pytest.approx(0.75 * (0.17 + 0.66) * math.sqrt(38) * 200 * 230 / 1000)
    strong = shear(None, STEEL_STIRRUPS | {"strength": 600})
    assert strong.capacity == pytest.approx(shear(None, STEEL_STIRRUPS | {"strength": 420}).capacity)


def test_heavily_loaded_steel_stirrups_need_half_the_spacing():
    stirrups = STEEL_STIRRUPS | {"area": 226, "spacing": 100}
    assert statuses(shear(None, stirrups, vu=100))["stirrup-spacing"] == "passed"
    assert statuses(shear(None, stirrups, vu=110))["stirrup-spacing"] == "failed"  # 110/0.75 − 48.2 > 93.6 kN


def test_the_papers_strain_is_for_research_and_warns():
    result = shear(None, CARBON_STIRRUPS, basis=RESEARCH)
    assert result.vs == pytest.approx(12 * 0.45 * 3550 * 230 / 115 / 1000)  # the bend governs before 0.008
    assert "a quarter" in result.warnings[0]
    assert shear(None, CARBON_STIRRUPS, basis=RESEARCH | {"bend_limit": False}).vs == pytest.approx(2 * 22.56)
    with pytest.raises(analysis.JobError, match="stirrup_strain: is not a known key"):
        shear(None, CARBON_STIRRUPS, basis={"name": "aci-440.1r-15", "stirrup_strain": 0.008})


def test_a_short_shear_span_warns():
    assert "overpredicts" in shear(shear_span=525).warnings[0]
    assert shear(shear_span=600).warnings == ()


def test_two_bottom_layers_act_at_their_centroid():
    layers = [STEEL_BARS | {"depth": 190}, STEEL_BARS | {"depth": 40}]
    assert shear({"other_bars": layers}).vn == pytest.approx(shear({"effective_depth": 210}).vn)


@pytest.mark.parametrize(("steel", "frp"), [(56.5, 15.6), (226, 62.5)])  # the paper's own replacements
def test_equal_spacing_replacement(steel, frp):
    result = shear(None, STEEL_STIRRUPS | {"area": steel}, replacement={"frp": CARBON})
    assert result.replacement.area == pytest.approx(frp, abs=0.05)
    assert "above the 115 mm" in result.warnings[0]


@pytest.mark.parametrize("plan", [{}, {"match": "shear"}, {"angle": 60, "spacing": 90}, {"exposure": "exterior"}])
def test_every_listed_strip_passes_as_a_stirrup(plan):
    glass = sheet("glass", 0.36, 4.0, fibre="glass", modulus=72000, strength=1500)
    products = [sheet("thin"), sheet("thick", 0.33, 22.0), glass]
    result = shear(vu=75, products=products, replacement=plan)
    exposed = "exposure" in plan
    for product, option in zip(products, result.replacement.options, strict=True):
        strip = option.strip
        assert strip.area == pytest.approx(2 * strip.plies * product["thickness"] * strip.width)
        factor = {"carbon": (1.0, 0.9), "glass": (0.8, 0.7)}[product["fibre"]][exposed]
        stirrups = {"material": "frp", "area": strip.area, "spacing": strip.spacing, "angle": plan.get("angle", 90)}
        material = {"modulus": product["modulus"], "strength": factor * product["strength"]}
        check = shear(None, stirrups | material, vu=75)
        assert (check.verdict, check.dc, check.vs) == ("passed", pytest.approx(strip.dc), pytest.approx(strip.vs))
    assert result.replacement.best == min(result.replacement.options, key=lambda option: option.strip.cost).product


def test_a_strip_worked_by_hand():
    # 22.52 kN at 115 mm needs 11.98 mm², or 54.5 mm of ply a leg: 1 × 55 uses 110 mm with the overlap, 2 × 30 uses 90.
    strip = shear(products=[sheet("thin")], costing={"waste": 0.1}).replacement.best_option.strip
    assert (strip.plies, strip.width, strip.spacing) == (2, 30, 115)
    assert strip.cut_length == pytest.approx(3 * 2 * (120 + 190))
    assert strip.cost == pytest.approx(1.86 * 0.030 * 1.1 / 0.115 * 10)


def test_a_sheet_without_a_price_is_never_the_cheapest():
    result = shear(products=[sheet("unpriced", price=None), sheet("priced")]).replacement
    assert (result.best, result.options[0].strip.cost) == ("priced", None)


def test_a_replacement_that_cannot_work_says_why():
    crushed = shear(vu=200, products=[sheet("thin")]).replacement
    assert crushed.best is None
    assert "larger section" in crushed.reason
    flimsy = shear(vu=150, products=[sheet("thin")], replacement={"max_plies": 1}).replacement
    assert "No strip of at most 1 ply" in flimsy.options[0].reason


@pytest.mark.parametrize(
    ("job", "field"),
    [
        (shear_job({"fc": 4000}), "beam.fc"),
        (shear_job({"width": 0.2}), "beam.width"),
        (shear_job({"effective_depth": 290}), "beam.effective_depth"),
        (shear_job({"main_bars": STEEL_BARS | {"area": 7.63}}), "beam.main_bars.area"),
        (shear_job({"main_bars": STEEL_BARS | {"modulus": 200}}), "beam.main_bars.modulus"),
        (shear_job(None, CARBON_STIRRUPS | {"modulus": 235}), "stirrups.modulus"),
        (shear_job(None, CARBON_STIRRUPS | {"modulus": 34000}), "stirrups.strength"),
        (shear_job(None, STEEL_STIRRUPS | {"angle": 1.57}), "stirrups.angle"),
        (shear_job(None, STEEL_STIRRUPS | {"spacing": 6}), "stirrups.spacing"),
        (shear_job(vu=-50), "vu"),
        (shear_job(basis=RESEARCH | {"stirrup_strain": 0.8}), "basis.stirrup_strain"),
        (shear_job(replacement={"match": "shear", "frp": CARBON}), "vu"),
        (shear_job({"depth": None}, products=[sheet("thin")]), "beam.depth"),
    ],
)
def test_slips_are_refused_by_name(job, field):
    with pytest.raises(analysis.JobError) as refusal:
        analysis.parse_job(job)
    assert [problem.field for problem in refusal.value.problems] == [field]


# The figures come from an independent calculation.
@pytest.mark.parametrize(("strain", "mean", "cov", "unsafe"), [(0.004, 1.689, 0.234, 3), (0.008, 1.259, 0.287, 13)])
def test_slender_laboratory_beams(strain, mean, cov, unsafe):
    ratios = []
    for row in csv.DictReader(stirrup_tests().read_text().splitlines()):
        test = {key: float(value) for key, value in row.items() if not key.startswith(("fibre", "flag"))}
        if test["a_over_d"] < 2.5:
            continue
        b, d = test["width_mm"], test["depth_eff_mm"]
        bars = {"area": test["rho_long"] * b * d, "modulus": test["e_long_mpa"], "strength": test["fu_long_mpa"]}
        legs = {
            "area": test["rho_stirrup"] * b * 100,
            "modulus": test["e_stirrup_mpa"],
            "strength": test["fu_stirrup_mpa"],
        }
        beam = {
            "width": b,
            "depth": None,
            "effective_depth": d,
            "fc": test["fc_mpa"],
            "main_bars": bars | {"material": "frp"},
        }
        result = shear(beam, legs | {"material": "frp", "spacing": 100}, basis=RESEARCH | {"stirrup_strain": strain})
        ratios.append(test["v_exp_kn"] / result.vn)
    found = np.array(ratios)
    assert (len(found), (found < 1).sum()) == (51, unsafe)
    assert (found.mean(), found.std(ddof=1) / found.mean()) == pytest.approx((mean, cov), abs=6e-4)
