"""A specimen's predicted values, always from the engine's own tasks."""

from collections.abc import Iterable
from functools import singledispatch

import numpy as np

from analysis.beams import quick as beams
from analysis.beams.closed_forms import CLOSED_FORM_TITLES, closed_form_deflections
from analysis.columns import quick as columns
from analysis.columns.basis import COLUMN_CODE
from analysis.core.arrays import Floats
from analysis.core.errors import AnalysisError, JobError, NotConverged
from analysis.lab.beam_specimens import DeflectedBeam, ShearBeam
from analysis.lab.column_specimens import BentColumn, Cylinder, EccentricColumn, Wrapped
from analysis.lab.methods import Method
from analysis.lab.specimen import Specimen

BEYOND_CAPACITY = "the load is beyond the calculated capacity"


def predict_all(specimens: Iterable[Specimen], method: Method) -> tuple[Floats, list[str]]:
    """A value for each measurement, or NaN; and for each, why there is none, or an empty string."""
    values: list[float] = []
    reasons: list[str] = []
    for specimen in specimens:
        try:
            predicted, reason = np.atleast_1d(predict(specimen, method)), BEYOND_CAPACITY
        except AnalysisError as error:
            predicted = np.full(len(specimen.measured), np.nan)
            reason = error.problems[0].message if isinstance(error, JobError) else str(error)
        values += predicted.tolist()
        reasons += [reason if np.isnan(value) else "" for value in predicted]
    return np.array(values), reasons


def measured_values(specimens: Iterable[Specimen]) -> Floats:
    return np.array([value for specimen in specimens for value in specimen.measured])


def strain_efficiency(cylinder: Cylinder, method: Method) -> float:
    """The model's hoop strain at rupture over the sheet's own rupture strain."""
    return (columns.confined(cylinder.job(method.options)).hoop_strain or 0) / cylinder.strain_at_rupture


@singledispatch
def predict(specimen: Specimen, method: Method) -> float | Floats:
    """Raises AnalysisError where the method does not apply."""
    raise NotImplementedError


@predict.register
def _strength(specimen: Cylinder, method: Method) -> float:
    return columns.confined(specimen.job(method.options)).strength


@predict.register
def _load(specimen: EccentricColumn, method: Method) -> float:
    p = specimen.load
    return p / _ratio(specimen, method, p, p * specimen.eccentricity / 1e3, p * specimen.eccentricity_x / 1e3)


@predict.register
def _moment(specimen: BentColumn, method: Method) -> float:
    """At the test's axial load; but along its ray on the code basis, whose axial cap may lie below that load."""
    from scipy.optimize import root_scalar  # slow to import, and a column design needs none of it

    def ratio(moment: float) -> float:
        return _ratio(specimen, method, specimen.axial_load, abs(moment), 0.0)

    along_ray = specimen.moment / ratio(specimen.moment)
    if method.model == COLUMN_CODE or along_ray == specimen.moment:
        return along_ray
    try:
        found = root_scalar(lambda moment: ratio(moment) - 1, x0=specimen.moment, x1=along_ray, rtol=1e-4, maxiter=20)
    except JobError:
        raise AnalysisError("the predicted moment lies beyond the range of the correction") from None
    if not found.converged:
        raise NotConverged("no moment was found that the column carries at this axial load")
    return abs(found.root)


@predict.register
def _shear(specimen: ShearBeam, method: Method) -> float:
    return beams.nominal_shear(specimen.job(method.options))


@predict.register
def _deflections(specimen: DeflectedBeam, method: Method) -> Floats:
    job = specimen.job(method.options)
    layered = beams.midspan_deflections(job)
    if method.model not in CLOSED_FORM_TITLES:
        return layered
    return np.where(np.isnan(layered), np.nan, closed_form_deflections(job, np.array(job.loads))[method.model])


def _ratio(specimen: Wrapped, method: Method, p: float, mx: float, my: float) -> float:
    ratio = float(columns.strength_ratios(specimen.job(method.options, p, mx, my))[0])
    if not np.isfinite(ratio):
        raise AnalysisError("the model is out of its range, or gives the section no capacity for this load")
    return ratio
