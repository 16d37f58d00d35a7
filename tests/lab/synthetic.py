"""Synthetic tests: the engine's own predictions at known constants, with seeded scatter. Nothing here was measured."""

import numpy as np
from pydantic import TypeAdapter

from analysis.lab.methods import Method, confinement_method, stirrup_method
from analysis.lab.predictions import predict, strain_efficiency
from analysis.lab.series import AnySeries


def series(kind, tests):
    return {"kind": kind, "name": f"Synthetic {kind}", "source": "Generated", "synthetic": True, "tests": tests}


def _specimen(kind, test):
    return TypeAdapter(AnySeries).validate_python(series(kind, [test])).tests[0]


def _noise(random, scatter):
    return float(np.exp(random.normal(0, scatter)))


def cylinders(count, constants, scatter=0.0, seed=1, hoop_strains=True, **fixed):
    random, method, tests = np.random.default_rng(seed), confinement_method("moodi-2018", constants=constants), []
    for number in range(count):
        test = {
            "name": f"C{number + 1}",
            "diameter": 150,
            "fc": round(random.uniform(26, 55), 1),
            "plies": int(random.integers(1, 4)),
            "thickness": 0.167,
            "modulus": int(random.choice([80_000, 160_000, 240_000, 380_000])),
            "rupture_strain": 0.012,
            "fcc": 50,
        } | fixed
        cylinder = _specimen("cylinders", test)
        test["fcc"] = predict(cylinder, method) * _noise(random, scatter)
        if hoop_strains:
            test["hoop_strain"] = 0.012 * strain_efficiency(cylinder, method) * _noise(random, scatter)
        tests.append(test)
    return series("cylinders", tests)


def eccentric_columns(eccentricities, constants):
    method, tests = confinement_method("moodi-2018", "moodi", constants=constants), []
    for number, eccentricity in enumerate(eccentricities):
        test = {"name": f"E{number + 1}", "diameter": 150, "fc": 30 + number, "eccentricity": eccentricity}
        test |= {"thickness": 0.167, "modulus": 240_000, "rupture_strain": 0.016, "load": 500}
        tests.append(test | {"load": predict(_specimen("eccentric-columns", test), method)})
    return series("eccentric-columns", tests)


def shear_beams(count, strain, scatter=0.0, seed=1, **fixed):
    random, tests = np.random.default_rng(seed), []
    for number in range(count):
        test = {
            "name": f"S{number + 1}",
            "width": 200,
            "effective_depth": int(random.integers(200, 450)),
            "a_over_d": 3,
            "fc": round(random.uniform(25, 50), 1),
            "main_material": "frp",
            "main_ratio": 0.015,
            "main_modulus": 45_000,
            "main_strength": 800,
            "stirrup_material": "frp",
            "stirrup_area": 100,
            "spacing": int(random.integers(80, 200)),
            "stirrup_modulus": 45_000,
            "stirrup_strength": 1200,
            "shear": 100,
        } | fixed
        shear = predict(_specimen("beam-shear", test), stirrup_method(strain))
        tests.append(test | {"shear": shear * _noise(random, scatter)})
    return series("beam-shear", tests)


def deflected_beams(count, points, a, b, scatter=0.0, seed=1):
    """Loads run from below cracking to about four times the cracking load."""
    random, method, tests = np.random.default_rng(seed), Method("kamali", "", {"law": "kamali", "a": a, "b": b}), []
    for number in range(count):
        depth, fc = int(random.integers(220, 450)), round(random.uniform(25, 60), 1)
        modulus = int(random.choice([42_000, 60_000, 130_000]))
        test = {
            "name": f"B{number + 1}",
            "width": 200,
            "depth": depth,
            "effective_depth": depth - 40,
            "fc": fc,
            "main_material": "frp",
            "main_ratio": round(random.uniform(0.008, 0.025), 4),
            "main_modulus": modulus,
            "main_strength": 0.017 * modulus,
            "span": 10 * depth,
            "shear_span": 4 * depth,
        }
        cracking_load = 2 * (0.623 * fc**0.5 * 200 * depth**2 / 6) / (4 * depth) / 1000
        loads = (cracking_load * np.linspace(0.6, 3.6, points + number % 2)).round(2).tolist()
        beam = _specimen("beam-deflection", test | {"points": [{"load": load, "deflection": 1} for load in loads]})
        deflections = predict(beam, method) * _noise(random, scatter)
        curve = [
            {"load": load, "deflection": deflection * _noise(random, scatter)}
            for load, deflection in zip(loads, deflections.tolist(), strict=True)
        ]
        tests.append(test | {"points": curve})
    return series("beam-deflection", tests)
