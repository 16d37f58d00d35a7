"""An independent beam solver for the tests: thin strips, bisection and a plain sum along the span."""

import numpy as np


def tensile_stress(law, strain, fc, frp):
    fr = 0.623 * np.sqrt(fc)
    x = strain / (fr / (4700 * np.sqrt(fc)))
    u, beyond = 1000 * strain, np.maximum(x, 1)
    cracked = {
        "kamali": 0.142 * fr * beyond**-0.274,
        "hsu-zhu": fr * beyond**-0.4,
        "vecchio-collins": fr / (1 + np.sqrt(0.2 * u)),
        "collins-mitchell": fr / (1 + np.sqrt(0.5 * u)),
        "kaklauskas": np.maximum(0.025 * fc - (0.85 * u**0.8 - 1.5) / (0.25 * u**0.3 + 0.8), 0),
        "nayal-rasheed": fr * np.interp(x, [1, 40, 100] if frp else [1, 4, 10], [0.8, 0.45, 0]),
        "none": 0 * x,
    }[law]
    return np.where(x <= 1, fr * x, cracked)


def moment_curvature(beam, law, last_curvature):
    b, h, fc = beam["width"], beam["depth"], beam["fc"]
    layers = [beam["main_bars"] | {"depth": beam["effective_depth"]}, *beam.get("other_bars", [])]
    curvature = np.geomspace(last_curvature / 2000, last_curvature, 400)[:, None]
    depths = (np.arange(600) + 0.5) * h / 600

    def concrete(strain):
        ratio = np.maximum(strain, 0) / (2 * fc / (4700 * np.sqrt(fc)))
        return fc * (2 * ratio - ratio**2) - tensile_stress(
            law, np.maximum(-strain, 0), fc, layers[0]["material"] == "frp"
        )

    def forces(axis):
        strips = concrete(curvature * (axis - depths)) * b * h / 600
        force, moment = strips.sum(axis=1, keepdims=True), (strips * (h / 2 - depths)).sum(axis=1, keepdims=True)
        for layer in layers:
            strain = curvature * (axis - layer["depth"])
            stress = layer["modulus"] * strain
            if layer["material"] == "steel":
                past = np.abs(strain) - layer["strength"] / layer["modulus"]
                hardened = np.sign(strain) * (layer["strength"] + layer.get("hardening_modulus", 0) * past)
                stress = np.where(past > 0, hardened, stress)
            bar = layer["area"] * (stress - concrete(strain))
            force, moment = force + bar, moment + bar * (h / 2 - layer["depth"])
        return force, moment

    low, high = np.zeros_like(curvature), np.minimum(h, 0.0035 / curvature)
    for _ in range(17):
        middle = (low + high) / 2
        pushing = forces(middle)[0] > 0
        low, high = np.where(pushing, low, middle), np.where(pushing, middle, high)
    return np.append(0, curvature), np.append(0, forces((low + high) / 2)[1])


def midspan_deflection(curvature, moment, span, moment_at):
    x = (np.arange(4000) + 0.5) * span / 8000
    applied = moment_at(x)
    first = np.searchsorted(np.maximum.accumulate(moment), applied)
    share = (applied - moment[first - 1]) / (moment[first] - moment[first - 1])
    return ((curvature[first - 1] + share * (curvature[first] - curvature[first - 1])) * x).sum() * span / 8000
