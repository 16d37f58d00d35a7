"""The jobs that the beam tests vary."""

import analysis

STEEL_BARS = {"material": "steel", "area": 763, "modulus": 200000, "strength": 480}
GLASS_BARS = {"material": "frp", "area": 700, "modulus": 42000, "strength": 714}
STEEL_STIRRUPS = {"material": "steel", "area": 56.5, "spacing": 150, "strength": 260}
CARBON_STIRRUPS = {"material": "frp", "area": 12, "spacing": 115, "modulus": 235000, "strength": 3550}
RESEARCH = {"name": "research"}


def shear_job(beam=None, stirrups=STEEL_STIRRUPS, **keys):
    """The test beams of Sharbatdar, Dalvand and Hamzenezhadi (2013)."""
    section = {"width": 200, "depth": 270, "effective_depth": 230, "fc": 38, "main_bars": STEEL_BARS}
    return {"task": "beam-shear", "beam": section | (beam or {}), "stirrups": stirrups, **keys}


def deflection_job(beam=None, **keys):
    """The reference beam: 200 × 300 with glass bars, in four-point bending."""
    section = {"width": 200, "depth": 300, "effective_depth": 255, "fc": 40, "main_bars": GLASS_BARS}
    job = {"task": "beam-deflection", "beam": section | (beam or {}), "span": 3000, "loads": [10, 30, 50], **keys}
    return job if "loading" in keys else {"shear_span": 1250} | job


def shear(*args, **keys):
    return analysis.run(shear_job(*args, **keys))


def deflection(*args, **keys):
    return analysis.run(deflection_job(*args, **keys))


def statuses(result):
    return {check.key: check.status for check in result.checks}
