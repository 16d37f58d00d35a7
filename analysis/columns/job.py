"""The `check` and `design` jobs."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from analysis.columns.basis import AciBasis, Basis, ResearchBasis
from analysis.columns.cost import Costing
from analysis.core.schema import (
    LENGTH_SLIP,
    Count,
    Force,
    Input,
    Job,
    MemberLength,
    Moment,
    Name,
    Number,
    SteelStrength,
    Switch,
    refuse,
    within,
)
from analysis.materials.concrete import Concrete
from analysis.materials.sheet import Jacket, Plies, Product
from analysis.materials.steel import Steel
from analysis.section.bars import MAX_BARS, Bar, require_bars_fit
from analysis.section.outline import Outline

MAX_LOADS = 20_000
MAX_PRODUCTS = 500

LoadKind = Literal["strength", "limit", "service"]
_Legs = Annotated[Count, within(2, 20)]
_LengthFactor = Annotated[Number, within(0.5, 10)]


class Ties(Input):
    """Ties, hoops or a spiral. `legs_x` run along the width and carry `vx`; `legs_y` carry `vy`."""

    area: Annotated[Number, within(5, 1000, "mm²", "Give the area of one leg. Is it in cm² or in²?")]
    spacing: Annotated[Number, within(25, 2000, "mm", LENGTH_SLIP)]
    fy: SteelStrength
    legs_x: _Legs = 2
    legs_y: _Legs = 2


class Slenderness(Input):
    """`k_x` is the effective length factor for bending about x, the bending that `mx` causes."""

    unbraced_length: MemberLength
    k_x: _LengthFactor = 1.0
    k_y: _LengthFactor = 1.0
    braced: Switch = True
    beta_dns: Annotated[Number, within(0, 1)] = 1.0


class Column(Input):
    section: Outline
    concrete: Concrete
    steel: Steel
    bars: Annotated[tuple[Bar, ...], Field(max_length=MAX_BARS)]
    transverse: Literal["ties", "spiral"] = "ties"
    exposure: Literal["interior", "exterior", "aggressive"] = "interior"
    height: MemberLength | None = None
    ties: Ties | None = None
    slenderness: Slenderness | None = None

    @property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @model_validator(mode="after")
    def _bars_fit(self) -> Self:
        require_bars_fit(self.section, self.bars)
        return self


class Load(Input):
    """`mx_other` and `my_other` act at the column's other end; equal signs at both ends mean single curvature."""

    name: Name
    kind: LoadKind = "strength"
    p: Force
    mx: Moment = 0.0
    my: Moment = 0.0
    vx: Force | None = None
    vy: Force | None = None
    mx_other: Moment | None = None
    my_other: Moment | None = None
    transverse_load: Switch = False
    beta_dns: Annotated[Number, within(0, 1)] | None = None  # instead of the column's

    @property
    def other_end(self) -> tuple[float, float]:
        """Mx and My at the other end; one that is not given is taken to be as at this end."""
        return (
            self.mx if self.mx_other is None else self.mx_other,
            self.my if self.my_other is None else self.my_other,
        )


class ColumnJob(Job):
    basis: Basis = AciBasis()
    column: Column
    loads: Annotated[tuple[Load, ...], Field(max_length=MAX_LOADS)]
    target_dc: Annotated[Number, within(0.1, 1.2, "", "Is it in per cent?")] = 1.0
    max_plies: Annotated[Count, within(1, 50)] = 10
    costing: Costing = Costing()

    def check_of(self, product: str | Product | None = None, plies: int = 0) -> "CheckJob":
        """The check of this column with another wrap, or bare. A name picks one of this job's own products."""
        if isinstance(product, str):
            product = {own.name: own for own in self.offered}[product]
        shared: dict[str, Any] = {key: getattr(self, key) for key in ColumnJob.model_fields if key != "task"}
        wrapped = product is not None and plies > 0
        return CheckJob(**shared, product=product if wrapped else None, plies=plies if wrapped else None)

    @property
    def offered(self) -> tuple[Product, ...]:
        """The products that the job names."""
        raise NotImplementedError

    @model_validator(mode="after")
    def _suits_its_basis(self) -> Self:
        if not any(load.kind == "strength" for load in self.loads):
            refuse("needs at least one strength (factored) load", "loads")
        if isinstance(self.basis, ResearchBasis):
            self.basis.require_suits(self.column.section)
        elif not self.column.bars:
            refuse(
                "the ACI basis needs at least one bar; plain concrete belongs to the research basis", "column", "bars"
            )
        return self

    def _require_correction_applies(self) -> None:
        if isinstance(self.basis, ResearchBasis):
            for index, load in enumerate(self.loads):
                if load.kind == "strength":
                    for mx, my in ((load.mx, load.my), load.other_end):
                        self.basis.require_load_suits(self.column.section, load.p, mx, my, ("loads", index))


class CheckJob(ColumnJob):
    task: Literal["check"] = "check"
    product: Product | None = None
    plies: Plies | None = None

    @property
    def offered(self) -> tuple[Product, ...]:
        return (self.product,) if self.product else ()

    @property
    def jacket(self) -> Jacket | None:
        return Jacket.of(self.product, self.plies) if self.product and self.plies else None

    @model_validator(mode="after")
    def _names_a_whole_wrap(self) -> Self:
        if self.plies and not self.product:
            refuse("is required with plies; give neither for the bare column", "product")
        if self.product and self.plies is None:
            refuse("is required with a product: a whole number between 0 and 50", "plies")
        if self.plies:
            self._require_correction_applies()
        return self


class DesignJob(ColumnJob):
    task: Literal["design"] = "design"
    products: Annotated[tuple[Product, ...], Field(max_length=MAX_PRODUCTS)]

    @property
    def offered(self) -> tuple[Product, ...]:
        return self.products

    @model_validator(mode="after")
    def _can_be_costed(self) -> Self:
        if self.column.height is None:
            refuse("is required for a design: the wrapped height, between 200 and 50000 mm", "column", "height")
        if not self.products:
            refuse("needs at least one product with a price", "products")
        names: set[str] = set()
        for index, product in enumerate(self.products):
            if product.price is None:
                refuse("is required for a design; a sheet without a price is never free", "products", index, "price")
            if product.name in names:
                refuse(f"{product.name!r} is the name of an earlier product too", "products", index, "name")
            names.add(product.name)
        self._require_correction_applies()
        return self
