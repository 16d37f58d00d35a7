"""A job's keys in words, with their units. The longest matching end of a path wins."""

from collections.abc import Sequence

TERMS = {
    "basis.name": ("basis", ""),
    "basis.model": ("confinement model", ""),
    "basis.phi": ("φ applied", ""),
    "basis.deduct_bars": ("concrete displaced by bars deducted", ""),
    "basis.eccentricity": ("eccentricity correction", ""),
    "constants_name": ("fitted set", ""),
    "target_dc": ("target D/C", ""),
    "max_plies": ("most plies", ""),
    "width": ("width", "mm"),
    "depth": ("depth", "mm"),
    "diameter": ("diameter", "mm"),
    "corner_radius": ("corner radius", "mm"),
    "fc": ("concrete strength f′c", "MPa"),
    "fy": ("yield strength fy", "MPa"),
    "es": ("steel modulus Es", "MPa"),
    "transverse": ("transverse steel", ""),
    "height": ("wrapped height", "mm"),
    "x": ("x", "mm"),
    "y": ("y", "mm"),
    "area": ("area", "mm²"),
    "spacing": ("spacing", "mm"),
    "legs_x": ("legs along x", ""),
    "legs_y": ("legs along y", ""),
    "unbraced_length": ("unbraced length", "mm"),
    "k_x": ("k about x", ""),
    "k_y": ("k about y", ""),
    "beta_dns": ("βdns", ""),
    "p": ("P", "kN"),
    "mx": ("Mx", "kN·m"),
    "my": ("My", "kN·m"),
    "vx": ("Vx", "kN"),
    "vy": ("Vy", "kN"),
    "mx_other": ("Mx at the other end", "kN·m"),
    "my_other": ("My at the other end", "kN·m"),
    "product.name": ("sheet", ""),
    "thickness": ("ply thickness", "mm"),
    "modulus": ("modulus", "MPa"),
    "strength": ("strength", "MPa"),
    "price": ("price", "/m²"),
    "preparation": ("preparation rate", "/m²"),
    "lap": ("lap", "mm"),
    "effective_depth": ("effective depth", "mm"),
    "span": ("span", "mm"),
    "shear_span": ("shear span", "mm"),
    "angle": ("angle", "°"),
    "loads": ("loads", "kN"),
    "vu": ("factored shear Vu", "kN"),
    "service_load": ("service load", "kN"),
    "span_ratio": ("limit, span over", ""),
    "hardening_modulus": ("hardening modulus", "MPa"),
    "frp.modulus": ("modulus of the replacing FRP", "MPa"),
    "frp.strength": ("strength of the replacing FRP", "MPa"),
    "replacement.cover": ("cover", "mm"),
    "min_width": ("narrowest strip", "mm"),
    "max_width": ("widest strip", "mm"),
    "width_step": ("width step", "mm"),
    "spacing_step": ("spacing step", "mm"),
}
# Parts whose keys would be ambiguous without their name.
_NAMED_PARTS = {"ties", "stirrups", "main_bars", "spiral", "tension", "replacement"}


def term_for(path: Sequence[str]) -> tuple[str, str]:
    """The label and stored unit of the value at this path, whose list places are left out."""
    label, unit = TERMS.get(".".join(path[-2:])) or TERMS.get(path[-1]) or (path[-1].replace("_", " "), "")
    if len(path) > 1 and path[-2] in _NAMED_PARTS:
        label = f"{path[-2].replace('_', ' ')}: {label}"
    return label, unit
