"""Expected values are the published equations, worked out by hand in each test."""

from math import sqrt

import pytest

from analysis.materials.sheet import mixed_values_warning
from tests.engine.columns import CARBON, GLASS, PAPER, PAPER_SHEETS, check, circle, rectangle, research, sheet, steps

COLUMN = circle(400, 32, 420, 40, 236, 8)


def confinement(model, product=CARBON, **options):
    return steps(check(COLUMN, [(2000, 100, 0)], product, 2, basis=research(model, **options)), "Confinement")  # e = 50


def test_hoop_strain_follows_the_fibre_or_lims_efficiency():
    assert confinement("lam-teng-2003", GLASS)["eps_fe"] == pytest.approx(0.624 * 0.022)
    lim = (0.9 - 0.0023 * 32 - 0.75e-6 * 227527) * 0.0167
    assert confinement("teng-2009", efficiency="lim")["eps_fe"] == pytest.approx(lim)


def test_the_three_eccentricity_corrections():
    concentric = confinement("lam-teng-2003")
    strength, strain, g = concentric["f_cc"], concentric["eps_ccu"], 400 / 450
    for name, expected in {
        "moodi": (strength * (1 + 5 / 8), 1.5 * strain),
        "el-maaddawy": (32 + (strength - 32) / 1.125, 0.003 + (strain - 0.003) / 1.125),
        "fam": (32 + g * (strength - 32), strain + (0.005 - strain) * sqrt(1 - g**2)),
    }.items():
        corrected = confinement("lam-teng-2003", eccentricity=name, bending_strain=0.005)
        assert (corrected["f_cc"], corrected["eps_ccu"]) == pytest.approx(expected)


def test_a_correction_never_applies_to_the_bare_column():
    plain, corrected = (
        check(COLUMN, [(2000, 500, 0)], basis=research("aci-440", eccentricity=e)) for e in ("none", "moodi")
    )
    assert corrected.dc == plain.dc


def test_fitted_constants_replace_the_published_ones():
    constants = {"alpha": 2.5, "efficiency_intercept": 0.6, "efficiency_slope": 0.01, "eccentricity_slope": 2}
    found = confinement("moodi-2018", eccentricity="moodi", constants=constants)
    pressure = 2 * 227527 * 0.66 * 0.0167 * (0.6 + 0.01 * 227.527 / 32) / 400
    assert found["f_cc"] == pytest.approx((32 + 2.5 * pressure) * (1 + 2 / 8))


@pytest.mark.parametrize(
    ("model", "product", "options", "warning"),
    [
        ("moodi-2018", CARBON, {}, "D from 100 to 200 mm"),
        ("aci-440", sheet("thin", 0.05, 230000, 4000), {}, "below 0.08"),
        ("aci-440", CARBON, {"eccentricity": "moodi"}, "plain cylinders"),
        ("mirmiran", CARBON, {"hoop_strain": 0.004}, "is not used"),
        ("aci-440", CARBON, {"hoop_strain": 0.03}, "beyond the rupture strain"),
        ("aci-440", CARBON | {"thickness": 1.0}, {}, "six times"),
    ],
)
def test_doubtful_uses_get_a_warning(model, product, options, warning):
    result = check(COLUMN, [(2000, 100, 0)], product, 1, basis=research(model, **options))
    assert any(warning in text for text in result.warnings)


def test_consistent_sheets_get_no_warning_of_mixed_values():
    for product in [*PAPER_SHEETS, CARBON, GLASS, sheet("laminate", 1.0, 76350, 962)]:
        values = (product.get(key) for key in ("fibre", "thickness", "modulus", "strength", "rupture_strain"))
        assert mixed_values_warning(*values) is None


def test_an_efficiency_below_zero_gives_no_confinement():
    """Lim's line gives 0.9 − 0.0023 × 150 − 0.75 × 0.8 = −0.045."""
    column, stiff = PAPER | {"concrete": {"fc": 150}}, sheet("pitch", 0.2, 800000, 2600)
    result = check(column, [(2900, 150, 0)], stiff, 5, basis=research("lam-teng-2003", efficiency="lim"))
    assert steps(result, "Confinement")["f_cc"] == 150
    assert any("below 0.08" in warning for warning in result.warnings)


def test_a_curve_that_falls_is_flagged():
    """Campione and Miraglia's confined share of this wall is 1 − (120² + 1120²)/(3 × 238627) = −0.77."""
    wall = rectangle(200, 1200, 40, 28, 420, 55, 314, 2, 3)
    for column, falls in ((wall, True), (PAPER, False)):
        result = check(column, [(4000, 0, 0)], CARBON, 10, basis=research("campione-miraglia"))
        assert any("more plies weaken" in warning for warning in result.warnings) == falls
