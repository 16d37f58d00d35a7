"""What a confinement model is, and what a job may change in one."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Literal

from analysis.core.schema import Input, Number, within
from analysis.core.working import Working
from analysis.materials.concrete import TwoSlopeCurve
from analysis.materials.sheet import Jacket


class Constants(Input):
    """Fitted values that replace the published ones."""

    alpha: Annotated[Number, within(0, 10)] | None = None
    efficiency_intercept: Annotated[Number, within(0, 1.5)] | None = None
    efficiency_slope: Annotated[Number, within(-0.2, 0.2)] | None = None
    eccentricity_slope: Annotated[Number, within(-2, 20)] | None = None

    @property
    def has_efficiency_line(self) -> bool:
        return self.efficiency_intercept is not None or self.efficiency_slope is not None


@dataclass(frozen=True)
class Settings:
    hoop_strain: float | None = None
    efficiency: Literal["lim"] | None = None
    eccentricity: str = "none"
    bending_strain: float | None = None
    constants: Constants = field(default_factory=Constants)


@dataclass(frozen=True)
class Model:
    """`curve` continues a working that `shape.describe_section` and `shape.describe_jacket` have started."""

    name: str
    title: str
    curve: Callable[[Working, Jacket, Settings], TwoSlopeCurve]
    parabola_line: bool = True  # only these have a hoop strain and take an eccentricity correction
    circles_only: bool = False
    takes_constants: bool = False
    fc_range: tuple[float, float] | None = None  # of the tests that the model was fitted to
    diameter_range: tuple[float, float] | None = None
