"""Tested beams, each able to write the beam job that describes it."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from analysis.beams.deflection_job import MAX_LOADS, DeflectionJob, Loading
from analysis.beams.shear_job import ShearJob
from analysis.core.schema import ConcreteStrength, Input, Number, SectionSize, refuse, within
from analysis.lab.specimen import MeasuredForce, Specimen

Material = Literal["frp", "steel"]
_Ratio = Annotated[Number, within(0.0001, 0.12, "", "Is it in per cent? Write 1.2 % as 0.012.")]
BEND_RATIO = 3.0
SLENDER_RATIO = 2.5  # of a/d; below it arch action carries much of the shear
_NOMINAL_SPACING = 200.0  # mm: only area over spacing counts, but a job needs both


class _Beam(Specimen):
    """The main bars are given by their area or by their ratio to width × effective depth.

    A number without a range here is held to the range of the job's key.
    """

    width: SectionSize
    effective_depth: SectionSize
    fc: ConcreteStrength
    main_material: Material
    main_area: Number | None = None
    main_ratio: _Ratio | None = None
    main_modulus: Number
    main_strength: Number

    def _beam(self) -> dict[str, Any]:
        if self.main_area is None and self.main_ratio is None:
            refuse("is required where no main bar ratio is given", "main_area")
        by_ratio = (self.main_ratio or 0) * self.width * self.effective_depth
        bars = {
            "material": self.main_material,
            "area": by_ratio if self.main_area is None else self.main_area,
            "modulus": self.main_modulus,
            "strength": self.main_strength,
        }
        return {"width": self.width, "effective_depth": self.effective_depth, "fc": self.fc, "main_bars": bars}


class ShearBeam(_Beam):
    """Failed at `shear`. Stirrups are the area of all legs with a spacing, or the ratio area / (width × spacing)."""

    a_over_d: Annotated[Number, within(0.2, 20)] | None = None
    stirrup_material: Material
    stirrup_area: Number | None = None
    spacing: Number | None = None
    stirrup_ratio: _Ratio | None = None
    angle: Number = 90.0
    stirrup_modulus: Number
    stirrup_strength: Number
    bend_ratio: Number = BEND_RATIO
    shear: MeasuredForce

    @property
    def measured(self) -> tuple[float, ...]:
        return (self.shear,)

    @property
    def is_deep(self) -> bool:
        return self.a_over_d is not None and self.a_over_d < SLENDER_RATIO

    def job(self, basis: dict[str, Any]) -> ShearJob:
        if self.stirrup_area is None and self.stirrup_ratio is not None:
            area, spacing = self.stirrup_ratio * self.width * _NOMINAL_SPACING, _NOMINAL_SPACING
            stirrups: dict[str, Any] = {"area": area, "spacing": spacing}
        else:
            self.require_given("is required, unless a stirrup ratio is given alone", "stirrup_area", "spacing")
            stirrups = {"area": self.stirrup_area, "spacing": self.spacing}
        stirrups |= {"material": self.stirrup_material, "angle": self.angle, "bend_ratio": self.bend_ratio}
        stirrups |= {"modulus": self.stirrup_modulus, "strength": self.stirrup_strength}
        return self.parse(ShearJob, {"basis": basis, "beam": self._beam(), "stirrups": stirrups})

    @model_validator(mode="after")
    def _makes_a_job(self) -> Self:
        self.require(lambda: self.job({"name": "research"}), main_bars="main_", stirrups="stirrup_")
        return self


class Point(Input):
    load: MeasuredForce
    deflection: Annotated[Number, within(0.001, 2000, "mm", "Give it downward, without a sign.")]


class DeflectedBeam(_Beam):
    """Simply supported, with total loads and midspan deflections. Top bars are of the main bars' material."""

    depth: SectionSize
    top_area: Number | None = None
    top_depth: Number | None = None
    span: Number
    loading: Loading = "four-point"
    shear_span: Number | None = None
    points: Annotated[tuple[Point, ...], Field(max_length=MAX_LOADS)]

    @property
    def measured(self) -> tuple[float, ...]:
        return tuple(point.deflection for point in self.points)

    def job(self, tension: dict[str, Any]) -> DeflectionJob:
        beam = self._beam() | {"depth": self.depth}
        if self.top_area:
            self.require_given("is required where there are top bars", "top_depth")
            beam["other_bars"] = [beam["main_bars"] | {"area": self.top_area, "depth": self.top_depth}]
        data = self.model_dump(include={"span", "loading", "shear_span"})
        loads = [point.load for point in self.points]
        return self.parse(DeflectionJob, data | {"beam": beam, "tension": tension, "loads": loads})

    @model_validator(mode="after")
    def _makes_a_job(self) -> Self:
        if not self.points:
            refuse("must hold at least one load with its deflection", "points")
        self.require(lambda: self.job({}), main_bars="main_", other_bars="top_")
        return self
