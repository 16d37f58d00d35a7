"""A verification's findings as the Verify panel shows them."""

from typing import Any

from frpweb.accounts.models import User
from frpweb.calculations.models import Calculation
from frpweb.reviews import access, verifying


def findings_context(calculation: Calculation, user: User) -> dict[str, Any]:
    verification = verifying.latest(calculation)
    context = {"verification": verification, "can_verify": access.can_take_part(user)}
    if verification is None or verification.findings is None:
        return context
    return context | {"summary": verifying.summary(verification.findings)}
