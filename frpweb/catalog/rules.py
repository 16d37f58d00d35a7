"""What a sheet, a price list and a price must satisfy, whether typed or read from a file."""

import math
import re

from django.core.exceptions import ValidationError

from frpweb.catalog.models import PriceList, Product
from frpweb.units import SI, Units

# Field: (least, most, stored unit).
Ranges = dict[str, tuple[float, float, str]]

PRODUCT_RANGES: Ranges = {
    "thickness": (0.02, 5, "mm"),
    "modulus": (5_000, 800_000, "MPa"),
    "strength": (50, 8_000, "MPa"),
    "rupture_strain": (0.001, 0.1, ""),
    "roll_width": (20, 5_000, "mm"),
    "roll_length": (1, 1_000, "m"),
}
PRICE_LIST_RANGES: Ranges = {"lap": (0, 2_000, "mm"), "waste": (0, 1, ""), "preparation": (0, 1e12, "")}
HIGHEST_PRICE = 1e12


def check_product(product: Product, units: Units = SI) -> None:
    """Tidy its name, and raise a `ValidationError` keyed by field unless the sheet may be saved."""
    product.name = " ".join(product.name.split())
    problems = _field_problems(product, PRODUCT_RANGES, units)
    if "name" not in problems and (namesake := find_product(product.name)) and namesake.pk != product.pk:
        retired = "retired " if namesake.is_retired else ""
        problems["name"] = f"The catalog already has a {retired}sheet called “{namesake.name}”."
    if problems:
        raise ValidationError(problems)


def check_price_list(price_list: PriceList, units: Units = SI) -> None:
    price_list.name, price_list.currency = " ".join(price_list.name.split()), price_list.currency.strip().upper()
    problems = _field_problems(price_list, PRICE_LIST_RANGES, units)
    if not re.fullmatch("[A-Z]{3}", price_list.currency):
        problems["currency"] = "Give the currency's three-letter code, such as USD, EUR or IRR."
    elif price_list.pk and price_list.prices.exclude(price_list__currency=price_list.currency).exists():
        problems["currency"] = "A list with prices keeps its currency. Make a new list for another currency."
    if not problems:
        twins = PriceList.objects.filter(date=price_list.date, currency=price_list.currency).exclude(pk=price_list.pk)
        if any(twin.name.casefold() == price_list.name.casefold() for twin in twins):
            problems["name"] = "There is already a list with this name, date and currency."
    if problems:
        raise ValidationError(problems)


def check_price(amount: float | None) -> None:
    if amount is not None and not (math.isfinite(amount) and 0 < amount <= HIGHEST_PRICE):
        raise ValidationError(
            f"A price must be above 0 and at most {HIGHEST_PRICE:,.0f}. Leave it empty for a sheet with no price."
        )


def find_product(name: str) -> Product | None:
    """The sheet of this name in any letter case, which SQLite compares only within ASCII."""
    wanted = " ".join(name.split()).casefold()
    for pk, known in Product.objects.order_by().values_list("pk", "name"):
        if known.casefold() == wanted:
            return Product.objects.get(pk=pk)
    return None


def _field_problems(record: Product | PriceList, ranges: Ranges, units: Units) -> dict[str, str]:
    try:
        record.clean_fields()
        problems = {}
    except ValidationError as error:
        problems = {name: " ".join(messages) for name, messages in error.message_dict.items()}
    for name, (least, most, unit) in ranges.items():
        value = getattr(record, name)
        if name not in problems and value is not None and not least <= value <= most:
            problems[name] = f"Must be from {units.text(least, unit)} to {units.text(most, unit)}."
            if name in ("rupture_strain", "waste"):
                problems[name] += " It is a fraction: 0.017 is 1.7 %."
    return problems
