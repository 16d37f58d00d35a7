import numpy as np
import pytest
from scipy.optimize import brentq

from analysis.materials import mander
from analysis.slender.layers import ConcreteLaw, ring_layers
from tests.slender.jobs import model_of


def test_the_spiral_follows_manders_equations():
    work = model_of("spiral", product=None, plies=None, hoop_strain=None).sections.work
    # By hand: ρs = 4·78.54/(372.7·75), ke = (1 − 65/745.4)/(1 − 1885/109096), fl = 0.5·ke·ρs·400.
    found = [work[symbol] for symbol in ("rho_s", "k_e", "f_l", "f_cc", "eps_cc", "eps_cu")]
    assert found == pytest.approx([0.011239, 0.92885, 2.0879, 44.565, 0.005927, 0.016711], rel=3e-4)
    assert mander.mander_stress(32, work["f_l"], np.array([work["eps_cc"]])) == pytest.approx(work["f_cc"])


def test_cover_peaks_at_fc_and_spalls_between_its_two_strains():
    peak, crushing, half_way, spalled = mander.cover_stress(32, np.array([0.002, 0.004, 0.005, 0.006]))
    assert (peak, half_way, spalled) == pytest.approx((32, crushing / 2, 0))


@pytest.mark.parametrize(("name", "spiral"), [("Wrapped cover", 0), ("Core, wrap and spiral", 1)])
def test_the_wrapped_curve_is_the_published_iteration(name, spiral):
    sections = model_of("full").sections
    curve = next(curve for curve in sections.curves if curve.name == name)
    modulus = 5000 * np.sqrt(32)

    def lateral_strain(strain, stress):
        return (modulus * strain - stress) / (2 * (modulus / 32 - 500) * stress)

    def imbalance(stress, strain):
        lateral = lateral_strain(strain, stress)
        pressure = 2 * 1.6 * 230_000 * lateral / 400 + spiral * 0.5 * 0.92885 * 0.011239 * min(211_250 * lateral, 400)
        return mander.mander_stress(32, pressure, np.array(strain)) - stress

    for strain, stress in zip(curve.strain[10::10], curve.stress[10::10], strict=True):
        assert stress == pytest.approx(brentq(imbalance, 0.8 * stress, modulus * strain, (strain,)), rel=2e-4)
    assert lateral_strain(curve.strain[-1], curve.stress[-1]) == pytest.approx(0.0078, rel=1e-4)


def test_strong_concrete_in_a_stiff_wrap_does_not_soften_below_its_unconfined_strength():
    sections = model_of("full", column={"concrete": {"fc": 75}, "spiral": None}, plies=12).sections
    law = sections.circles["wrapped"].parts[0].material
    assert law.slopes[law.stresses < 75].min() > 10_000


def test_concrete_unloads_along_its_initial_slope_and_takes_no_tension():
    law = ConcreteLaw.tabulate(lambda strain: np.minimum(20_000 * strain, 30), 0.01)
    *_, plastic = law.respond(np.array([0.004]), np.zeros(1))
    stress, tangent, _ = law.respond(np.array([0.005, 0.003, 0.002, -0.001]), plastic)
    assert stress == pytest.approx([30, 10, 0, 0])
    assert tangent == pytest.approx([0, 20_000, 0, 0])


def test_a_rings_layers_have_its_area_and_inertia():
    area, first_moment, inertia = ring_layers(None, 400, 340).moments.sum(axis=0)
    assert (area, first_moment) == pytest.approx((np.pi * (400**2 - 340**2) / 4, 0), abs=1e-4)
    assert inertia == pytest.approx(np.pi * (400**4 - 340**4) / 64, rel=5e-4)
