"""An invented price list, laid out as suppliers send them."""

import pytest

from frpweb.imports.catalog import read_catalog
from frpweb.tables import TableError

pytestmark = pytest.mark.django_db

HEADINGS = (
    "Product;Fiber Type;Design Thickness (mm);Tensile Strength (MPa);Tensile Modulus (GPa);Roll Size;Price/m²;TDS"
)


def read(*rows):
    return read_catalog("\n".join([HEADINGS, *rows]), {"values": "dry fibre"})


def row(name="C300", fibre="Carbon UD", roll="500 mm x 100 m", price="€ 42.50"):
    return f"{name};{fibre};0.167;≥ 4000;230;{roll};{price};TDS-12"


def test_a_suppliers_list_reads_as_it_comes():
    catalog = read("CARBON FABRICS;;;;;;;", row(), row("C300 wide", roll="300 ft × 24 in", price="POA"))
    first, second = (each.product for each in catalog.rows)
    assert (first.fibre, first.strength, first.data_sheet) == ("carbon", 4000, "TDS-12")
    assert (first.roll_width, first.roll_length, second.roll_width, second.roll_length) == (500, 100, 609.6, 91.44)
    assert (catalog.currency, [each.price for each in catalog.rows]) == ("EUR", [42.5, None])
    assert catalog.left_out == [
        "Row 2, “CARBON FABRICS”, which has a name and nothing else.",
        "The price in row 4, which is only given on request.",
    ]


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ({"price": "40 GBP"}, "in GBP and others in EUR"),
        ({"price": "$40"}, "in dollars"),
        ({"price": "from 40"}, "not a number"),
        ({"fibre": "Carbon/glass hybrid"}, "not one of"),
        ({"fibre": "Carbon bidirectional"}, "not one of"),
        ({"roll": "500 x 100"}, "should read like"),
    ],
)
def test_what_could_be_misread_is_refused(second, message):
    with pytest.raises(TableError, match=message):
        read(row(), row("Other", **second))


@pytest.mark.parametrize(
    ("heading", "price"),
    [("Price/m²", 9), ("Price (m2)", 9), ("Price per m²", 9), ("Price/ft²", 96.875), ("Price ($/sq ft)", 96.875)],
)
def test_a_price_heading_may_name_its_area_alone(heading, price):
    # 1 m² is 10.7639 ft².
    table = f"{HEADINGS.replace('Price/m²', heading)}\n{row(price='9')}"
    assert read_catalog(table, {"values": "dry fibre"}).rows[0].price == pytest.approx(price, rel=1e-5)
