"""Stresses in an elastic section that is wholly in compression, by its transformed properties."""

import math

import numpy as np

from analysis.core.working import Working
from analysis.section.layered import Section


def uncracked_stresses(work: Working, section: Section) -> bool:
    """Give `sigma_c` and `sigma_s` from `P`, `M_x`, `M_y`, `E_c`, `E_s` and `A_st`.

    False where they do not hold: the bars are not balanced about both axes, or the concrete would be in tension.
    """
    x, y, area = section.x, section.y, section.area
    width, depth, radius = section.outline.width, section.outline.depth, section.outline.corner_radius
    imbalance = np.abs([area @ x / width, area @ y / depth, area @ (x * y) / (width * depth)])
    if imbalance.max() > 1e-5 * area.sum():
        return False
    work.derive("n_s", "E_s / E_c", "", "Modular ratio")
    work.state("A_o", width * depth - (4 - math.pi) * radius**2, "mm²", "Area of the outline")
    mean = work["P"] * 1e3 / work.derive("A_tr", "A_o + (n_s - 1) * A_st", "mm²", "Transformed area")
    terms, slopes = ["P / A_tr"], {"x": 0.0, "y": 0.0}
    for axis, lever, levels, across, along in (("x", "y", y, width, depth), ("y", "x", x, depth, width)):
        if work[f"M_{axis}"]:
            work.state(f"I_o{axis}", _inertia(across, along, radius), "mm⁴", f"Inertia of the outline about {axis}")
            work.state(f"I_s{axis}", float(area @ levels**2), "mm⁴", f"Inertia of the bars: Σ area × {lever}²")
            equation, title = f"I_o{axis} + (n_s - 1) * I_s{axis}", f"Transformed inertia about {axis}"
            slopes[lever] = work[f"M_{axis}"] * 1e6 / work.derive(f"I_{axis}", equation, "mm⁴", title)
            terms.append(f"M_{axis} * {lever}_POINT / I_{axis}")

    steepest, bar = math.hypot(*slopes.values()), np.argmax(slopes["x"] * x + slopes["y"] * y)
    bending = 0.0
    for lever, size, levels in (("y", depth, y), ("x", width, x)):
        if slope := slopes[lever]:
            fibre = math.copysign(size / 2 - radius, slope) + radius * slope / steepest
            work.state(f"{lever}_e", fibre, "mm", f"Position {lever} of the most compressed fibre")
            work.given("mm", **{f"{lever}_s": float(levels[bar])})
            bending += slope * fibre
    stress = " + ".join(terms)
    work.derive("sigma_c", stress.replace("POINT", "e"), "MPa", "Largest stress in the concrete")
    title = f"Stress in bar {bar + 1}, the most compressed"
    work.derive("sigma_s", f"n_s * ({stress.replace('POINT', 's')})", "MPa", title)
    return bool(mean >= bending)


def _inertia(width: float, depth: float, radius: float) -> float:
    """Of a rectangle with rounded corners; a circle is all corner."""
    straight = depth / 2 - radius
    square = radius * ((depth / 2) ** 3 - straight**3) / 3
    quadrant = math.pi * radius**4 / 16 + 2 * radius**3 * straight / 3 + math.pi * (radius * straight) ** 2 / 4
    return width * depth**3 / 12 - 4 * (square - quadrant)
