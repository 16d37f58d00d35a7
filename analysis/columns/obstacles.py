"""What no hoop wrap can cure, and what kind of measure would."""

from typing import NamedTuple

import numpy as np

from analysis.columns.assessment import Assessment
from analysis.columns.capacity import AciCapacity, Credit
from analysis.columns.checks import wrap_independent_checks
from analysis.core.wording import ratio_text

_ENLARGE = "enlarge the section with a concrete or steel jacket"
_SECTION = {
    "side-ratio": (
        "its side ratio is over 2",
        f"Reshape the section to a side ratio of 2 or less, or to an ellipse, before wrapping; or {_ENLARGE}.",
    ),
    "side-length": ("a side is longer than 900 mm", f"Reshape the section to a circle before wrapping, or {_ENLARGE}."),
    "corner-radius": (
        "its corner radius is under 13 mm",
        "Grind the corners to a radius of 13 mm or more (a larger one confines better), and enter that radius.",
    ),
    "concrete-strength": ("its concrete is 70 MPa or stronger", f"Reduce the load, or {_ENLARGE}."),
}


class Obstacle(NamedTuple):
    reason: str
    advice: str


def unsuited_because(capacity: AciCapacity) -> str:
    return " and ".join(_SECTION[limit.key][0] for limit in capacity.limits if limit.status == "failed")


def obstacles(assessment: Assessment) -> list[Obstacle]:
    capacity = assessment.capacity
    if not isinstance(capacity, AciCapacity):
        return _beyond_plain_concrete(assessment)
    return _failed_checks(assessment) + _uncredited_loads(assessment, capacity) + _excess_shear(assessment)


def _beyond_plain_concrete(assessment: Assessment) -> list[Obstacle]:
    rows = np.flatnonzero(np.isinf(assessment.bare.dc))
    if not rows.size:
        return []
    name = assessment.name(assessment.strength.load[rows[0]])
    reason = f"A section without bars has no capacity for “{name}”, which is tension or acts outside the section."
    return [Obstacle(reason, "Add longitudinal bars: a hoop wrap carries no axial stress.")]


def _failed_checks(assessment: Assessment) -> list[Obstacle]:
    found = []
    slender, limit, service = wrap_independent_checks(assessment)
    if slender.status == "failed":
        if slender.demand is None:
            fault = f"The column buckles under “{slender.load}”: the axial load reaches 0.75 of the buckling load"
        else:
            magnifier = ratio_text(slender.demand, 1.4)
            fault = f"The moment magnifier under “{slender.load}” is {magnifier}, over its limit of 1.4"
        advice = f"Brace the column to shorten its unbraced length, or {_ENLARGE}."
        if cautious := _cautious_defaults(assessment, slender.load):
            advice += f" But first enter {cautious} if you can: the defaults are the worst case."
        found.append(Obstacle(f"{fault}, and a hoop wrap adds no stiffness.", advice))
    if limit.status == "failed":
        reason = (
            f"The strengthening limit allows no wrap: the bare column must carry “{limit.load}” by itself, "
            f"and its D/C is {ratio_text(limit.demand or np.inf)}."
        )
        found.append(Obstacle(reason, f"Reduce the load, add a support, or {_ENLARGE}."))
    if service.status == "failed":
        reason = (
            f"The service stress under “{service.load}” is {ratio_text(service.demand or np.inf)} times its limit, "
            "and a wrap does not lower it."
        )
        found.append(Obstacle(reason, f"Reduce the load, add a support, or {_ENLARGE}."))
    return found


def _cautious_defaults(assessment: Assessment, name: str | None) -> str:
    """The slenderness inputs of this load that stand at their most severe."""
    frame = assessment.job.column.slenderness
    load = next(load for load in assessment.job.loads if load.name == name)
    assert frame is not None
    unknown = {
        "the other end's moments": load.mx_other is None and load.my_other is None and not load.transverse_load,
        "the sustained share of the load (βdns)": load.beta_dns is None and frame.beta_dns == 1,
        "the length factor k": frame.braced and frame.k_x == frame.k_y == 1,
    }
    return " or ".join(words for words, applies in unknown.items() if applies)


def _uncredited_loads(assessment: Assessment, capacity: AciCapacity) -> list[Obstacle]:
    demands, bare, target = assessment.strength, assessment.bare, assessment.job.target_dc
    failing = (bare.dc > target) & ~demands.buckles
    found = []
    if failing.any() and (because := unsuited_because(capacity)):
        advice = " ".join(_SECTION[limit.key][1] for limit in capacity.limits if limit.status == "failed")
        found.append(Obstacle(f"A wrap earns no confinement on this section, because {because}.", advice))
    refusal = capacity.load_refusal(demands.forces, bare)
    for credit, cause in (
        (Credit.BELOW_BALANCED, "lies below the balanced line, where bending governs"),
        (Credit.NO_COMPRESSION, "puts no compression on the column, so tension or bending governs"),
    ):
        ratios = np.where(failing & (refusal == credit), bare.dc, 0)
        if ratios.any():
            name, ratio = assessment.name(demands.load[np.argmax(ratios)]), ratio_text(ratios.max(), target)
            advice = f"Add longitudinal reinforcement (anchored FRP strips, near-surface bars or steel), or {_ENLARGE}."
            found.append(Obstacle(f"“{name}” (D/C {ratio}) {cause} and a hoop wrap does not help.", advice))
    return found


def _excess_shear(assessment: Assessment) -> list[Obstacle]:
    shear, target = assessment.shear, assessment.job.target_dc
    if shear is None or assessment.bare_shear.max() <= target:
        return []
    ratios = shear.least_ratios()
    if ratios.max() <= target:
        return []
    fault = (
        f"Shear under “{assessment.name(shear.loads[np.argmax(ratios)])}” has D/C {ratio_text(ratios.max(), target)}"
    )
    if not shear.wrap_counts:
        return [
            Obstacle(
                f"{fault}, and a wrap adds no shear strength round corners sharper than 13 mm.",
                _SECTION["corner-radius"][1],
            )
        ]
    reason = f"{fault} even with the most that ties and wrap together may carry."
    return [Obstacle(reason, f"Reduce the shear, or {_ENLARGE}.")]


def advice_for(found: list[Obstacle]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(obstacle.advice for obstacle in found))
