"""The sample project's beams."""

from typing import Any

from analysis.section.bar_layouts import BAR_SIZES
from frpweb.beams.jobs import PARTS
from frpweb.calculations.submit import submit_member
from frpweb.projects.models import Kind, Member, Project
from frpweb.projects.saving import save_member

_GLASS = {"material": "frp", "modulus": 46000, "strength": 690}


def sample_beams() -> dict[str, dict[str, Any]]:
    """Inputs by name. All are invented."""
    return {
        "Beam with steel stirrups to replace": {
            "beam": {
                "width": 300,
                "depth": 500,
                "effective_depth": 440,
                "fc": 30,
                "main_bars": {"material": "steel", "area": 3 * BAR_SIZES["Ø25"].area, "strength": 420},
                "other_bars": [{"material": "steel", "depth": 55, "area": 402, "strength": 420}],
            },
            "shear": {
                "stirrups": {"material": "steel", "area": 2 * BAR_SIZES["Ø10"].area, "spacing": 200, "strength": 420},
                "vu": 180,
                "replacement": {"frp": {"modulus": 50000, "strength": 700}},
            },
            "sheets": True,
            "page": {"main_size": "Ø25", "main_count": 3, "stirrup_size": "Ø10", "stirrup_legs": 2},
            "deflection": {
                "span": 6000,
                "loading": "uniform",
                "self_weight": True,
                "service_load": 150,
                "span_ratio": 360,
            },
        },
        "Beam with glass bars and stirrups": {
            "beam": {
                "width": 300,
                "depth": 560,
                "effective_depth": 500,
                "fc": 30,
                "main_bars": _GLASS | {"area": 2040},
            },
            "shear": {"stirrups": _GLASS | {"area": 258, "spacing": 150}, "vu": 150, "shear_span": 1800},
            "deflection": {
                "span": 5400,
                "shear_span": 1800,
                "self_weight": True,
                "loads": [25, 50, 150, 250, 500],
                "service_load": 90,
                "span_ratio": 240,
            },
        },
    }


def add_to(project: Project) -> None:
    for name, inputs in sample_beams().items():
        member = save_member(Member(project=project, kind=Kind.BEAM, name=name, inputs=inputs), None)
        for task in PARTS:
            submit_member(member, None, task)
