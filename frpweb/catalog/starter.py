"""The starter catalog: the nine sheets and prices of the optimisation paper's table 7."""

from datetime import date

from django.db import transaction

from frpweb.catalog import rules, services
from frpweb.catalog.models import PriceList, Product

SOURCE = "Amirkabir J. Civil Eng. 51(6), 1241–1260"
PRICE_LIST_NAME = "Example prices"
# The paper does not date its prices; this is the year of the journal's volume.
PRICE_LIST_DATE = date(2019, 1, 1)

# Name, ply thickness (mm), modulus (MPa), strength (MPa), price (IRR per m² and ply).
SHEETS = (
    ("Kor-CFW150", 0.086, 230_000, 4900, 1_000_000),
    ("Kor-CFW200", 0.111, 230_000, 4900, 1_100_000),
    ("Kor-CFW230", 0.131, 230_000, 4900, 1_200_000),
    ("Kor-CFW300", 0.166, 230_000, 4900, 1_400_000),
    ("Kor-CFW450", 0.255, 230_000, 4900, 1_800_000),
    ("Kor-CFW530", 0.293, 230_000, 4900, 2_000_000),
    ("Kor-CFW600", 0.337, 230_000, 4900, 2_200_000),
    ("Kor-CFWH300", 0.166, 340_000, 4600, 1_850_000),
    ("SikaWrap-200C", 0.111, 230_000, 3900, 1_000_000),
)


@transaction.atomic
def load_starter_catalog() -> PriceList:
    """The example price list, made on the first call. Later calls leave the firm's changes alone."""
    if existing := PriceList.objects.filter(changes__note=SOURCE, changes__by=None).first():
        return existing
    price_list = PriceList(name=PRICE_LIST_NAME, date=PRICE_LIST_DATE, currency="IRR", is_example=True)
    services.save_price_list(price_list, None, note=SOURCE)
    amounts: dict[Product, float | None] = {}
    for name, thickness, modulus, strength, price in SHEETS:
        sheet = rules.find_product(name) or Product(
            name=name,
            maker="Sika" if name.startswith("Sika") else "Korea RE&T",
            thickness=thickness,
            modulus=modulus,
            strength=strength,
            data_sheet=SOURCE,
            is_example=True,
        )
        amounts[services.save_product(sheet, None)] = float(price)
    services.set_prices(price_list, amounts, None)
    return price_list
