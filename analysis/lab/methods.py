"""The ways to predict each kind of test: every model of the engine, with every correction that applies to it."""

from dataclasses import dataclass, field
from typing import Any

from analysis.beams.beam import PAPER_STIRRUP_STRAIN
from analysis.beams.closed_forms import CLOSED_FORM_TITLES
from analysis.columns.basis import COLUMN_CODE
from analysis.lab.series import BentColumns, Cylinders, DeflectedBeams, EccentricColumns, Series, ShearBeams
from analysis.materials.confinement import MODELS
from analysis.materials.confinement.eccentricity import CORRECTIONS, Correction
from analysis.materials.tension import LAW_TITLES

BEAM_CODE = "aci-440.1r-15"
_CORRECTIONS: tuple[Correction, ...] = ("moodi", "el-maaddawy")


@dataclass(frozen=True)
class Method:
    """`options` go into the specimen's job: its basis or, for a deflection, its tension law."""

    model: str
    title: str
    options: dict[str, Any] = field(default_factory=dict)
    eccentricity: Correction = "none"


def confinement_method(model: str, correction: Correction = "none", **options: Any) -> Method:
    title = MODELS[model].title + ("" if correction == "none" else f", {CORRECTIONS[correction]}'s correction")
    return Method(model, title, {"name": "research", "model": model, "eccentricity": correction} | options, correction)


def stirrup_method(strain: float) -> Method:
    options = {"name": "research", "stirrup_strain": strain}
    return Method(f"stirrup-strain-{strain:g}", f"Stirrup strain of {strain:g}", options)


def methods_for(series: Series) -> list[Method]:
    if isinstance(series, ShearBeams):
        code = Method(BEAM_CODE, "ACI 440.1R-15, nominal (strain of 0.004)", {"name": BEAM_CODE})
        return [code, stirrup_method(PAPER_STIRRUP_STRAIN)]
    if isinstance(series, DeflectedBeams):
        laws = [Method(law, title, {"law": law}) for law, title in LAW_TITLES.items()]
        return laws + [Method(form, f"{title}, closed form") for form, title in CLOSED_FORM_TITLES.items()]
    models = [name for name, model in MODELS.items() if not model.circles_only or _has_circles(series)]
    lim = confinement_method("lam-teng-2003", efficiency="lim")
    concentric = [
        *map(confinement_method, models),
        Method("lam-teng-2003-lim", f"{lim.title}, Lim's efficiency", lim.options),
    ]
    if isinstance(series, Cylinders):
        return concentric
    code = Method(COLUMN_CODE, "ACI 440.2R-17 design strength, with φ", {"name": COLUMN_CODE})
    correctable = [name for name in models if MODELS[name].parabola_line]
    return [code, *concentric, *(confinement_method(name, each) for each in _CORRECTIONS for name in correctable)]


def not_tried(series: Series) -> list[str]:
    """The models that `methods_for` leaves out, and why."""
    if not isinstance(series, EccentricColumns | BentColumns):
        return []
    of_circles = " and ".join(model.title for model in MODELS.values() if model.circles_only)
    return [
        *([] if _has_circles(series) else [f"{of_circles}: they are models of circles."]),
        "Fam's correction: it needs the ultimate strain in pure bending, which these tests do not give.",
    ]


def _has_circles(series: Series) -> bool:
    return any(getattr(test, "diameter", None) for test in series.tests)
