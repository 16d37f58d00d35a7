"""The two bases of a column job."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from analysis.core.errors import Path
from analysis.core.schema import Input, Name, Number, Switch, refuse, within
from analysis.materials.confinement import MODELS
from analysis.materials.confinement.eccentricity import MOODI_LIMIT, Correction
from analysis.materials.confinement.model import Constants, Model, Settings
from analysis.section.outline import Circle, Rectangle

COLUMN_CODE = "aci-440.2r-17"
_IN_PER_CENT = "Is it in per cent? Write 0.4 % as 0.004."


def _known_model(name: str) -> str:
    if name not in MODELS:
        refuse(f"must be one of {', '.join(MODELS)}")
    return name


class AciBasis(Input):
    name: Literal["aci-440.2r-17"] = "aci-440.2r-17"


class ResearchBasis(Input):
    name: Literal["research"] = "research"
    model: Annotated[str, Field(strict=True), AfterValidator(_known_model)]
    hoop_strain: Annotated[Number, within(0.0005, 0.06, "", _IN_PER_CENT)] | None = None
    efficiency: Literal["lim"] | None = None
    bending_strain: Annotated[Number, within(0.002, 0.06, "", _IN_PER_CENT)] | None = None
    phi: Switch = False
    deduct_bars: Switch = True
    eccentricity: Correction = "none"
    constants: Constants | None = None
    constants_name: Name | None = None

    @property
    def confinement(self) -> Model:
        return MODELS[self.model]

    @property
    def settings(self) -> Settings:
        constants = self.constants or Constants()
        return Settings(self.hoop_strain, self.efficiency, self.eccentricity, self.bending_strain, constants)

    @model_validator(mode="after")
    def _options_agree(self) -> Self:
        constants = self.settings.constants
        if self.hoop_strain is not None and self.efficiency:
            refuse("and hoop_strain both replace the hoop strain: give one of them", "efficiency")
        if constants.has_efficiency_line and (self.hoop_strain is not None or self.efficiency):
            refuse("set the strain efficiency, which hoop_strain or efficiency would replace: give one", "constants")
        if self.eccentricity == "fam" and self.bending_strain is None:
            refuse("is required by the fam correction: between 0.002 and 0.06", "bending_strain")
        if self.eccentricity != "none" and not self.confinement.parabola_line:
            refuse(f"needs a parabola-and-line model, and {self.model} is not one", "eccentricity")
        if (constants.alpha is not None or constants.has_efficiency_line) and not self.confinement.takes_constants:
            takers = ", ".join(name for name, model in MODELS.items() if model.takes_constants)
            refuse(f"alpha and the efficiency line belong to {takers}, not to {self.model}", "constants")
        if constants.eccentricity_slope is not None and self.eccentricity != "moodi":
            refuse("must be moodi, since the constants give that correction's slope", "eccentricity")
        return self

    def require_suits(self, outline: Rectangle | Circle) -> None:
        """Refuse, from inside the job's validator, a section that the model is not for."""
        if self.confinement.circles_only and not isinstance(outline, Circle):
            refuse(f"{self.model} is a model of circles, and the section is a rectangle", "basis", "model")

    def require_load_suits(self, outline: Rectangle | Circle, p: float, mx: float, my: float, path: Path) -> None:
        """Refuse, from inside the job's validator, a load beyond the range of the eccentricity correction."""
        moment = math.hypot(mx, my) * 1e3
        if self.eccentricity != "moodi" or moment == 0:
            return
        diameter = outline.diameter if isinstance(outline, Circle) else math.hypot(outline.width, outline.depth)
        if moment >= MOODI_LIMIT * p * diameter:
            found = f"has e/D = {moment / (p * diameter):.3g}" if p > 0 else "is not in compression"
            refuse(f"the moodi correction holds for e/D between 0 and {MOODI_LIMIT} only, and this load {found}", *path)


Basis = Annotated[AciBasis | ResearchBasis, Field(discriminator="name")]
