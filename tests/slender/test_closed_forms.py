"""The solver on an elastic column, where the answers are known."""

import numpy as np
import pytest

from analysis.slender.buckling import tangent_modulus_load
from analysis.slender.layers import LayeredCircle, StrainLimit, ring_layers
from analysis.slender.member import Member
from analysis.slender.path import trace

MODULUS, DIAMETER, HEIGHT = 25_000, 400, 12_000
STIFFNESS = MODULUS * np.pi * DIAMETER**4 / 64


class Elastic:
    def respond(self, strain, plastic):
        return MODULUS * strain, np.full_like(strain, MODULUS), plastic


def elastic_section(modulus_ratio=1.0):
    layers = ring_layers(Elastic(), DIAMETER)
    layers.moments *= modulus_ratio
    never, end = StrainLimit("yield", 200, 1.0), StrainLimit("crushing", 200, 0.006)
    return LayeredCircle(DIAMETER / 2, (layers,), (never,), (end,))


def elastic_member(supports):
    return Member(supports, HEIGHT, [(HEIGHT / 2 if supports == "fixed-guided" else HEIGHT, elastic_section())], 40)


def loads_and_deflections(member, eccentricity):
    path = trace(member, eccentricity, 200, 0.8)
    return path.load[1:], np.array([member.deflection(row) for row in path.curvature[1:]])


@pytest.mark.parametrize(("supports", "k"), [("pinned", 1), ("fixed-guided", 1), ("cantilever", 2)])
def test_a_nearly_straight_column_reaches_eulers_load(supports, k):
    member, euler = elastic_member(supports), np.pi**2 * STIFFNESS / (k * HEIGHT) ** 2
    loads, deflections = loads_and_deflections(member, 0.1 * (1 - member.x / member.length))
    assert loads.max() == pytest.approx(euler, rel=1e-3)
    assert deflections.min() > 0  # it never stays straight beyond that load, nor bends the wrong way
    assert tangent_modulus_load(member) == pytest.approx(euler, rel=2e-3)


def test_an_eccentric_load_follows_the_secant_formula():
    member = elastic_member("pinned")
    loads, deflections = loads_and_deflections(member, np.full_like(member.x, 100))
    assert loads.max() > 0.7 * np.pi**2 * STIFFNESS / HEIGHT**2
    assert deflections == pytest.approx(100 * (1 / np.cos(np.sqrt(loads / STIFFNESS) * HEIGHT / 2) - 1), rel=2e-3)


@pytest.mark.parametrize(("supports", "cantilevers"), [("cantilever", 1), ("fixed-guided", 2)])
def test_sway_follows_the_beam_column_formula(supports, cantilevers):
    member = elastic_member(supports)
    loads, deflections = loads_and_deflections(member, 0.05 * (member.length - member.x))
    # Timoshenko and Gere: δ = (F/P)·(tan(a·l)/a − l) for each cantilever, with a² = P/EI.
    a = np.sqrt(loads / STIFFNESS)
    assert deflections == pytest.approx(cantilevers * 0.05 * (np.tan(a * member.length) / a - member.length), rel=2e-3)


def test_a_stepped_cantilever_buckles_where_its_characteristic_equation_says():
    member = Member("cantilever", HEIGHT, [(4000, elastic_section(3)), (8000, elastic_section())], 40)
    load = loads_and_deflections(member, 0.1 * (1 - member.x / HEIGHT))[0].max()
    lower, upper = np.sqrt(load / (3 * STIFFNESS)), np.sqrt(load / STIFFNESS)
    assert np.tan(lower * 4000) * np.tan(upper * 8000) == pytest.approx(upper / lower, rel=5e-3)
