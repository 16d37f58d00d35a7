"""Choosing one of a design's options instead of the cheapest. The job and its result stay as they are."""

from typing import Any, cast

from django.db import transaction

import analysis
from analysis.columns.job import DesignJob
from frpweb.accounts.models import User
from frpweb.calculations.models import Adoption, Calculation
from frpweb.calculations.outcome import option_fields


class CannotAdopt(Exception):
    """The message says why."""


def workable_options(calculation: Calculation) -> list[dict[str, Any]]:
    """A finished design's wraps that pass, cheapest first."""
    if calculation.task != "design" or not calculation.result:
        return []
    best = calculation.result["best"]
    options = (option for option in calculation.result["options"] if option["plies"])
    return sorted(options, key=lambda option: (option["product"] != best, option["cost"]))


def adopt(calculation: Calculation, product: str, note: str, user: User) -> None:
    """Adopting the cheapest again undoes an adoption, and is recorded as well."""
    option = next((option for option in workable_options(calculation) if option["product"] == product), None)
    if option is None:
        raise CannotAdopt("That sheet is not one of this design's working options.")
    if calculation.engine_version != analysis.ENGINE_VERSION:
        raise CannotAdopt("This revision came from an earlier engine. Run it again, and adopt in the new revision.")
    is_cheapest = product == cast(dict[str, Any], calculation.result)["best"]
    if not is_cheapest and not note.strip():
        raise CannotAdopt("Say why this option is adopted instead of the cheapest. The note goes in the report.")
    job = cast(DesignJob, analysis.parse_job(calculation.job))
    result = analysis.dump(analysis.run(job.check_of(product, option["plies"])))
    with transaction.atomic():
        row = Calculation.objects.filter(pk=calculation.pk)
        current = row.select_for_update().brief().get()
        if current.is_locked:
            raise CannotAdopt(f"This revision is {current.review_state}, so its wrap cannot change.")
        if is_cheapest and not current.is_adopted:
            return
        Adoption.objects.create(
            calculation=calculation, product=product, plies=option["plies"], note=note.strip(), result=result, by=user
        )
        row.update(is_adopted=not is_cheapest, **option_fields(option))
