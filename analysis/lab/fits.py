"""What is fitted to each kind of series: the constants, their ranges, the error measure and the tests that count."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from analysis.core.arrays import Floats
from analysis.lab.beam_specimens import SLENDER_RATIO, ShearBeam
from analysis.lab.calibration_job import CalibrateJob, FitKind
from analysis.lab.column_specimens import Cylinder
from analysis.lab.measures import RMS, TOTAL_ERROR, Measure
from analysis.lab.methods import BEAM_CODE, Method, confinement_method, stirrup_method
from analysis.lab.predictions import measured_values, predict_all, strain_efficiency
from analysis.lab.search import Unknown
from analysis.lab.series import Cylinders, EccentricColumns, ShearBeams
from analysis.lab.specimen import Specimen
from analysis.materials.tension import POWER_LAWS

ALPHA = Unknown("alpha", "confinement coefficient α", 3.45, 0, 10)
INTERCEPT = Unknown("efficiency_intercept", "strain-efficiency intercept", 0.565, 0.05, 1.3)
SLOPE = Unknown("efficiency_slope", "strain-efficiency slope", 0.013, -0.08, 0.08)
ECCENTRICITY_SLOPE = Unknown("eccentricity_slope", "eccentricity slope", 5, -1, 12)
STIRRUP_STRAIN = Unknown("stirrup_strain", "stirrup strain", 0.004, 0.001, 0.02)
TENSION_A = Unknown("a", "tension-stiffening a", POWER_LAWS["kamali"][0], 0, 1)
TENSION_B = Unknown("b", "tension-stiffening b", POWER_LAWS["kamali"][1], 0, 1.5)
UNKNOWNS = {u.key: u for u in (ALPHA, INTERCEPT, SLOPE, ECCENTRICITY_SLOPE, STIRRUP_STRAIN, TENSION_A, TENSION_B)}

_FAR = 4

Specimens = Sequence[Any]


@dataclass(frozen=True)
class Target:
    """A measured quantity, and the constants that are fitted to it."""

    quantity: str
    unit: str
    unknowns: tuple[Unknown, ...]
    measure: Measure = TOTAL_ERROR
    is_strength: bool = True
    has_value: Callable[[Any], bool] = lambda specimen: True
    measured: Callable[[Specimens], Floats] = measured_values
    predict: Callable[[Specimens, Method], Floats] = lambda specimens, method: predict_all(specimens, method)[0]


@dataclass(frozen=True)
class Fit:
    """`method` gives the model with the constants handed to it, and with its published ones otherwise."""

    kind: FitKind
    model: str
    method: Callable[[Mapping[str, float]], Method]
    targets: tuple[Target, ...]
    given: dict[str, float] = field(default_factory=dict)
    unsuitable: Callable[[Any], str] = lambda specimen: ""
    warnings: tuple[str, ...] = ()


def fit_for(job: CalibrateJob) -> Fit:
    series = job.series
    if isinstance(series, Cylinders):
        return _confinement(series)
    if isinstance(series, EccentricColumns):
        return Fit(
            "eccentricity",
            job.model,
            lambda constants: confinement_method(job.model, "moodi", constants=dict(constants)),
            (Target(series.quantity, series.unit, (ECCENTRICITY_SLOPE,)),),
            given=job.constants.model_dump(exclude_none=True) if job.constants else {},
        )
    if isinstance(series, ShearBeams):
        return Fit(
            "stirrup",
            BEAM_CODE,
            lambda constants: stirrup_method(constants.get(STIRRUP_STRAIN.key, STIRRUP_STRAIN.published)),
            (Target(series.quantity, series.unit, (STIRRUP_STRAIN,)),),
            unsuitable=lambda beam: _unsuitable_for_strain(beam, job.deep_beams),
        )
    return Fit(
        "tension",
        "kamali",
        lambda constants: Method("kamali", "Power law", {"law": "kamali", **constants}),
        (Target(series.quantity, series.unit, (TENSION_A, TENSION_B), RMS, is_strength=False),),
    )


def _confinement(series: Cylinders) -> Fit:
    """As Moodi et al. did: the line from hoop strains, then α with that line. Strengths fix only their product."""

    def method(constants: Mapping[str, float]) -> Method:
        return confinement_method("moodi-2018", constants=dict(constants))

    strength = Target(series.quantity, series.unit, (ALPHA,))
    if not any(map(_has_hoop_strain, series.tests)):
        warning = (
            "The tests cannot determine the strain-efficiency line, because none has a measured hoop strain: "
            "strengths alone fix only α times the efficiency. The line keeps its published values."
        )
        return Fit("confinement", "moodi-2018", method, (strength,), warnings=(warning,))
    efficiency = Target(
        "Strain efficiency",
        "",
        (INTERCEPT, SLOPE),
        has_value=_has_hoop_strain,
        measured=lambda cylinders: np.array([each.hoop_strain / each.strain_at_rupture for each in cylinders]),
        predict=lambda cylinders, method: np.array([strain_efficiency(each, method) for each in cylinders]),
    )
    return Fit("confinement", "moodi-2018", method, (efficiency, strength))


def _has_hoop_strain(specimen: Specimen) -> bool:
    return isinstance(specimen, Cylinder) and specimen.hoop_strain is not None


def _unsuitable_for_strain(beam: ShearBeam, deep_beams: bool) -> str:
    if beam.stirrup_material == "steel":
        return "its stirrups are steel"
    return f"it is a deep beam, with a/d below {SLENDER_RATIO}" if beam.is_deep and not deep_beams else ""


def far_from_the_model(job: CalibrateJob) -> dict[int, float]:
    """By a specimen's place, its ratio to the published model where that suggests a unit slip and not scatter."""
    method, ratios = fit_for(job).method({}), {}
    for place, specimen in enumerate(job.series.tests):
        own = np.array(specimen.measured) / predict_all([specimen], method)[0]
        if np.isfinite(own).any() and not 1 / _FAR < (ratio := float(np.nanmedian(own))) < _FAR:
            ratios[place] = ratio
    return ratios
