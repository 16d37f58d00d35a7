"""The sure way to a ray: two nested searches, each between values of opposite sign.

For one direction of bending and its opposite, the failure states form a closed loop round the origin in the plane of
axial load and that moment. The inner search finds the state on the loop that lies on the ray's shadow in the plane.
What is left is a miss out of the plane, and half a turn later the same state has the opposite miss: so the outer
search has a bracket too.
"""

from collections.abc import Callable

import numpy as np

from analysis.core.arrays import Floats, Indices
from analysis.section.surface import POLE, Surface


def bracket_rays(surface: Surface, rays: Floats) -> tuple[Floats, Floats]:
    """The turn and latitude of each unit ray (3 × rows, balanced)."""
    every = np.arange(rays.shape[1])
    start = (
        np.arctan2(rays[1], rays[2]) - np.pi / 2 + 0.01
    )  # the offset keeps the shadow of pure bending from vanishing

    def miss(turn: Floats, rows: Indices) -> Floats:
        part = surface.rows(rows)
        forces = part.balanced(part.forces(*_on_shadow(part, rays[:, rows], turn)))
        return _elevation(forces, turn) - _elevation(rays[:, rows], turn)

    return _on_shadow(surface, rays, _root(miss, start, start + np.pi, every, 1e-10))


def _on_shadow(surface: Surface, rays: Floats, turn: Floats) -> tuple[Floats, Floats]:
    """The state, at this turn or the opposite one, that lies on the ray's shadow."""
    south, north = np.full_like(turn, -POLE), np.full_like(turn, POLE)

    def bearing_of_state(turn: Floats, latitude: Floats, part: Surface = surface) -> Floats:
        return _bearing(part.balanced(part.forces(turn, latitude)), turn)

    def middle_and_half_width(turn: Floats) -> tuple[Floats, Floats]:
        squash, pull = bearing_of_state(turn, north), bearing_of_state(turn, south) % (2 * np.pi)
        return (squash + pull) / 2, (pull - squash) / 2

    middle, half_width = middle_and_half_width(turn)
    turn = np.where(np.abs(_wrapped(_bearing(rays, turn) - middle)) <= half_width, turn, turn + np.pi)
    middle, _ = middle_and_half_width(turn)
    wanted = _wrapped(_bearing(rays, turn) - middle)

    def past_the_ray(latitude: Floats, rows: Indices) -> Floats:
        return _wrapped(bearing_of_state(turn[rows], latitude, surface.rows(rows)) - middle[rows]) - wanted[rows]

    return turn, _root(past_the_ray, south, north, np.arange(len(turn)), 1e-12)


def _bearing(forces: Floats, turn: Floats) -> Floats:
    """The angle from +P towards the moment that bends in the direction `turn`."""
    return np.arctan2(forces[1] * np.sin(turn) + forces[2] * np.cos(turn), forces[0])


def _elevation(forces: Floats, turn: Floats) -> Floats:
    """The angle out of that plane."""
    cos, sin = np.cos(turn), np.sin(turn)
    return np.arctan2(forces[1] * cos - forces[2] * sin, np.hypot(forces[0], forces[1] * sin + forces[2] * cos))


def _wrapped(angle: Floats) -> Floats:
    return (angle + np.pi) % (2 * np.pi) - np.pi


def _root(
    function: Callable[[Floats, Indices], Floats], low: Floats, high: Floats, rows: Indices, tolerance: float
) -> Floats:
    from scipy.optimize.elementwise import find_root  # slow to import, and seldom needed

    found = find_root(
        lambda x, rows: function(x, rows.astype(np.intp)),
        (low, high),
        args=(rows,),
        tolerances={"xatol": 1e-13, "fatol": tolerance},
        maxiter=200,
    )
    # Rounding can spoil a bracket whose root is at one end. The caller checks whatever comes back.
    nearer_end = np.where(np.abs(found.f_bracket[0]) < np.abs(found.f_bracket[1]), *found.bracket)
    return np.where(np.isfinite(found.x), found.x, nearer_end)
