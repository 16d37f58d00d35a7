"""The `calibrate` job and its result."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from analysis.core.schema import Count, Job, Name, Number, Output, Result, Switch, refuse, within
from analysis.lab.measures import Errors, MeasureName
from analysis.lab.series import EccentricColumns, FittableSeries
from analysis.materials.confinement.model import Constants

FitKind = Literal["confinement", "eccentricity", "stirrup", "tension"]
Role = Literal["fitted", "held-out-specimens", "held-out-points"]
ColumnModel = Literal["moodi-2018", "lam-teng-2003"]
_Share = Annotated[Number, within(0, 0.5, "", "Is it in per cent? Write 20 % as 0.2.")]


class CalibrateJob(Job):
    """The kind of the series decides which constants are fitted.

    `hold_out` is the share of specimens kept out of the fit, and `hold_out_points` the share of the other beams'
    load–deflection points. An eccentricity slope is fitted in `model`, on top of any confinement `constants`.
    """

    task: Literal["calibrate"] = "calibrate"
    series: FittableSeries
    seed: Annotated[Count, within(0, 2**31 - 1)] = 1
    hold_out: _Share = 0.2
    hold_out_points: _Share = 0.2
    deep_beams: Switch = False
    model: ColumnModel = "moodi-2018"
    constants: Constants | None = None
    constants_name: Name | None = None

    @model_validator(mode="after")
    def _options_suit_the_series(self) -> Self:
        if self.constants and not isinstance(self.series, EccentricColumns):
            refuse("belong to a fit of the eccentricity slope, which needs eccentric columns", "constants")
        if self.constants and self.constants.eccentricity_slope is not None:
            refuse("is what this job fits: leave it out", "constants", "eccentricity_slope")
        if self.model != "moodi-2018" and not isinstance(self.series, EccentricColumns):
            refuse("can be chosen for eccentric columns only", "model")
        return self


class FittedConstant(Output):
    """A constant that the tests cannot find at all keeps its published value, with `fitted` false."""

    key: str
    title: str
    published: float
    value: float
    interval: tuple[float, float] | None = None
    searched: tuple[float, float]
    fitted: bool = True
    determined: bool
    profile_values: tuple[float, ...] = ()  # with `profile_errors`: the least error at each value of this constant
    profile_errors: tuple[float, ...] = ()


class Score(Errors):
    """`error` is in the stage's own measure, and `interval` is its confidence interval."""

    error: float
    interval: tuple[float, float] | None


class Group(Output):
    role: Role
    specimens: int
    before: Score
    after: Score


class Prediction(Output):
    specimen: str
    role: Role
    measured: float
    before: float
    after: float


class Stage(Output):
    """One search. Cylinders need two: the strain efficiency from hoop strains, and then α from strengths."""

    quantity: str
    unit: str
    is_strength: bool
    measure: MeasureName
    constants: tuple[FittedConstant, ...]
    groups: tuple[Group, ...]
    predictions: tuple[Prediction, ...]


class LeftOut(Output):
    specimen: str
    reason: str


class CalibrateResult(Result):
    """`constants` are by the keys that jobs use. Intervals are at the `confidence` level."""

    kind: FitKind
    model: str
    constants: dict[str, float]
    confidence: float
    stages: tuple[Stage, ...]
    left_out: tuple[LeftOut, ...] = ()

    @property
    def fitted(self) -> list[FittedConstant]:
        return [constant for stage in self.stages for constant in stage.constants if constant.fitted]

    @property
    def determined(self) -> bool:
        return all(constant.determined for constant in self.fitted)
