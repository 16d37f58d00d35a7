"""What a wrap costs. Prices are per m², so their currency is the caller's business."""

from typing import Annotated

from analysis.core.arrays import Values
from analysis.core.schema import Input, Number, within
from analysis.core.sources import OPTIMISATION_PAPER, OWN
from analysis.core.working import Working
from analysis.section.outline import Circle, Rectangle


class Costing(Input):
    lap: Annotated[Number, within(0, 2000, "mm")] = 0.0
    waste: Annotated[Number, within(0, 1, "", "Is it in per cent? Write 8 % as 0.08.")] = 0.0
    preparation: Annotated[Number, within(0, 1e12)] = 0.0


def wrap_areas(
    work: Working, outline: Rectangle | Circle, height: float, plies: Values, costing: Costing
) -> tuple[Values, float]:
    """The area of sheet, with laps and waste, and the area of column to prepare, in m²."""
    work.given("mm", H=height, l_lap=costing.lap)
    work.given(n=plies, w=costing.waste)
    if isinstance(outline, Circle):
        work.given("mm", D=outline.diameter)
        work.derive("p", "pi * D", "mm", "Perimeter")
    else:
        work.given("mm", b=outline.width, h=outline.depth)
        work.derive("p", "2 * (b + h)", "mm", "Perimeter")
    sheet = work.derive("A_f", "n * (p + l_lap) * H * (1 + w)", "m²", "Area of sheet, with laps and waste", OWN)
    return sheet, work.derive("A_p", "p * H", "m²", "Area of column to prepare")


def wrap_cost(
    work: Working, outline: Rectangle | Circle, height: float, plies: Values, price: Values, costing: Costing
) -> Values:
    """The cost of one ply or more over `height` mm. Money has the unit "currency"."""
    wrap_areas(work, outline, height, plies, costing)
    work.given("currency/m²", c_f=price, c_p=costing.preparation)
    return work.derive("C", "A_f * c_f + A_p * c_p", "currency", "Cost of the wrap", OPTIMISATION_PAPER)
