"""A verification's findings as the Verify panel shows them."""

from typing import Any

from frpweb.accounts.models import User
from frpweb.calculations.models import Calculation
from frpweb.reviews import access, verifying
from frpweb.units import Units, format_number, units_for


def findings_context(calculation: Calculation, user: User) -> dict[str, Any]:
    verification = verifying.latest(calculation)
    context = {"verification": verification, "can_verify": access.can_take_part(user)}
    if verification is None or verification.findings is None or calculation.project is None:
        return context
    mesh, units = verification.findings.get("mesh") or {}, units_for(calculation.project.units)
    return context | {
        "summary": verifying.summary(verification.findings),
        "mesh": mesh,
        "mesh_rows": [_mesh_row(units, **row) for row in mesh.get("rows", ())],
        "mesh_tolerance": format_number(100 * mesh.get("tolerance", 0)),
    }


def _mesh_row(units: Units, label: str, unit: str, layered: float, mesh: float) -> tuple[str, str, str, str]:
    places = 2 if unit else 5
    difference = format_number(100 * (mesh / layered - 1) if layered else None, decimals=3)
    numbers = [units.number(value, unit, decimals=places) for value in (layered, mesh)]
    return units.heading(label, unit), numbers[0], numbers[1], f"{difference} %"
