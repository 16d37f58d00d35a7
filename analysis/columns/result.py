"""The results of `check` and `design`. Units are mm, MPa, kN and kN·m. A D/C of None means no capacity at all."""

from typing import Literal

from analysis.columns.job import LoadKind
from analysis.core.schema import Output, Result
from analysis.core.working import Check, StepGroup


class Forces(Output):
    p: float
    mx: float
    my: float


class LoadResult(Output):
    """`dc` is that of P–M for a strength load, of the bare column for a limit load, of stress for a service load."""

    name: str
    kind: LoadKind
    dc: float | None
    passed: bool | None = None  # None: not checked
    bare_dc: float | None = None
    demand: Forces | None = None  # what was checked: the load with its moments magnified where the column is slender
    capacity: Forces | None = None  # where the load's ray leaves the design surface
    phi: float | None = None
    governed_by: Literal["curve", "axial-cap"] | None = None
    wrap_credit: bool = False
    hoop_strain: float | None = None
    shear_dc: float | None = None
    magnifier_x: float | None = None  # None: short about that axis, or not checked
    magnifier_y: float | None = None
    note: str = ""  # why the wrap earns nothing, or why there is no D/C


class BarState(Output):
    """Compression is positive. `force` is area × (stress − displaced)."""

    x: float
    y: float
    area: float
    depth: float | None = None  # below the most compressed fibre
    strain: float
    stress: float
    displaced: float
    force: float


class Strip(Output):
    """A band of the compressed concrete between two depths. Its `force` is area × mean stress, and acts at x, y."""

    depth_from: float
    depth_to: float
    area: float
    strain: float  # at mid-depth
    stress: float  # the mean over the band
    force: float
    x: float
    y: float


class FailureState(Output):
    """The section at failure on the governing load's ray, before φ and the axial cap."""

    wrapped: bool
    angle: float  # degrees, anticlockwise from +x to the direction of the most compressed fibre
    depth: float | None  # of the neutral axis below that fibre; None under uniform strain
    top_strain: float
    concrete: Forces
    steel: Forces
    nominal: Forces
    bars: tuple[BarState, ...]
    strips: tuple[Strip, ...] = ()  # they sum to `concrete`; none for a stress block or a uniform strain


class Wrap(Output):
    product: str
    plies: int
    thickness: float
    sheet_area: float | None = None  # m², with laps and waste; None without a height
    cost: float | None = None


class CheckResult(Result):
    dc: float | None
    bare_dc: float | None
    passed: bool  # every check that was made
    wrap: Wrap | None = None
    governing_load: int  # index into `loads`
    loads: tuple[LoadResult, ...]
    checks: tuple[Check, ...]
    limits: tuple[Check, ...] = ()  # the conditions on which the wrap earns credit, for the governing load
    failure: FailureState | None = None
    bare_failure: FailureState | None = None  # the bare column's, where `failure` is the wrapped one's
    limit_failure: FailureState | None = None  # the bare column's under the worst limit load
    steps: tuple[StepGroup, ...] = ()
    assumptions: tuple[str, ...] = ()
    reason: str | None = None  # why no hoop wrap at all could pass
    advice: tuple[str, ...] = ()  # what kind of measure would help then


class Bare(Output):
    dc: float | None
    shear_dc: float | None = None
    governing_load: str


class Option(Output):
    """A product that cannot work has no plies, cost or D/C, and a reason."""

    product: str
    plies: int | None
    dc: float | None
    cost: float | None
    shear_dc: float | None = None
    sheet_area: float | None = None  # m², with laps and waste
    governing_load: str | None = None
    governs: str | None = None  # what fails with one ply fewer: a key of GOVERNS
    reason: str | None = None


GOVERNS = {
    "strength": "axial load and bending",
    "axial-cap": "the axial cap",
    "minimum-confinement": "the minimum confinement",
    "shear": "shear",
    "model-range": "the range of the model",
}


class DesignResult(Result):
    verdict: Literal["wrap", "no-wrap-needed", "cannot-work"]
    best: str | None
    bare: Bare
    options: tuple[Option, ...]
    reason: str | None = None  # why nothing works
    advice: tuple[str, ...] = ()
    check: CheckResult  # in full: of the best option, or else of the bare column

    @property
    def best_option(self) -> Option | None:
        return next((option for option in self.options if option.product == self.best), None)
