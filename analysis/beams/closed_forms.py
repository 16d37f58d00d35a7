"""Deflections from an effective inertia: Bischoff, ACI 440.1R-15 and ISIS Canada."""

import numpy as np

from analysis.beams.deflection_job import ClosedForm, DeflectionJob, Loading
from analysis.beams.model import section_of, span_of
from analysis.beams.stirrups import sum_over
from analysis.codes import aci440_1r
from analysis.core.arrays import Floats, Values
from analysis.core.working import Source, Working

CLOSED_FORM_TITLES: dict[ClosedForm, str] = {
    "aci-440.1r": "ACI 440.1R-15",
    "bischoff": "Bischoff",
    "isis": "ISIS Canada",
}
_BISCHOFF = Source(reference="Bischoff (2005)", certainty="secondary")
_ISIS = Source(reference="ISIS Canada, Design Manual 3", certainty="recalled")

# The midspan moment, and the midspan deflection times EI, under the total load P.
_ELASTIC: dict[Loading, tuple[str, str]] = {
    "four-point": ("P * a / 2", "P * a * (3 * L**2 - 4 * a**2) / 48"),
    "midspan": ("P * L / 4", "P * L**3 / 48"),
    "uniform": ("P * L / 8", "5 * P * L**3 / 384"),
}


def midspan_moment(work: Working, job: DeflectionJob) -> Values:
    """Derive `M_a` from `P`, in a working that knows the span."""
    equation = _ELASTIC[job.loading][0] + (" + w * L**2 / 8" if job.self_weight else "")
    return work.derive("M_a", equation, "kN·m", "Moment at midspan")


def closed_form_deflections(job: DeflectionJob, loads: Floats) -> dict[ClosedForm, Floats]:
    """Midspan deflections under total loads in kN, as if the beam stayed elastic."""
    work = Working()
    section_of(job, work=work)
    span_of(job, work)
    work.given("kN", P=loads)
    midspan_moment(work, job)
    with np.errstate(divide="ignore"):
        return derive_closed_forms(work, job)


def derive_closed_forms(work: Working, job: DeflectionJob) -> dict[ClosedForm, Values]:
    """The three deflections, in a working that knows the concrete, the span, `P` and `M_a`."""
    work.heading("Elastic section, for the closed forms")
    _inertias(work, job)
    work.derive("M_crg", "2 * f_r * I_g / h", "kN·m", "Cracking moment of the gross section")
    cracked = work["M_a"] > work["M_crg"]
    work.derive("m", "M_crg / max(M_a, M_crg)", "", "Cracking moment over the moment applied, at most 1")
    elastic = _ELASTIC[job.loading][1]
    if job.self_weight:
        elastic += " + 5 * w * L**4 / 384"

    def deflection(symbol: str) -> Values:
        return work.derive(symbol, f"({elastic}) / (E_c * I_e)", "mm", "Deflection at midspan")

    found: dict[ClosedForm, Values] = {}
    work.heading("Closed form of ACI 440.1R-15")
    aci440_1r.effective_inertia(work)
    found["aci-440.1r"] = deflection("delta_ACI")

    work.heading("Closed form of Bischoff")
    work.derive("I_e", "min(I_cr / (1 - m**2 * (1 - I_cr / I_g)), I_g)", "mm⁴", "Effective inertia", _BISCHOFF)
    found["bischoff"] = deflection("delta_B")

    work.heading("Closed form of ISIS Canada")
    if np.any(cracked):
        work.derive("I_e", "I_t * I_cr / (I_cr + (1 - 0.5 * m**2) * (I_t - I_cr))", "mm⁴", "Effective inertia", _ISIS)
        if not np.all(cracked):
            work.given("mm⁴", I_e=np.where(cracked, work["I_e"], work["I_t"]))
    else:
        work.derive("I_e", "I_t", "mm⁴", "Effective inertia of the uncracked beam", _ISIS)
    found["isis"] = deflection("delta_ISIS")
    return found


def _inertias(work: Working, job: DeflectionJob) -> None:
    layers = job.beam.layers
    work.given("mm", b=job.beam.width, h=job.depth)
    work.derive("I_g", "b * h**3 / 12", "mm⁴", "Inertia of the gross section")
    for number, (depth, bars) in enumerate(layers, 1):
        work.given("mm", **{f"d_{number}": depth})
        work.given("mm²", **{f"A_{number}": bars.area})
        work.given("MPa", **{f"E_{number}": bars.modulus})
        work.derive(f"n_{number}", f"E_{number} / E_c", "", f"Modular ratio of layer {number}")

    def uncracked(factor: str = "") -> str:
        return sum_over(f"(n_# - 1) * A_#{factor}", len(layers))

    equation = f"(b * h**2 / 2 + {uncracked(' * d_#')}) / (b * h + {uncracked()})"
    work.derive("c_t", equation, "mm", "Neutral axis of the uncracked section")
    equation = f"I_g + b * h * (c_t - h / 2)**2 + {uncracked(' * (d_# - c_t)**2')}"
    work.derive("I_t", equation, "mm⁴", "Inertia of the uncracked transformed section")

    areas = [f"(n_{n} - 1) * A_{n}" if above else f"n_{n} * A_{n}" for n, above in enumerate(_compressed(work, job), 1)]

    def cracked(factor: str = "") -> str:
        return " + ".join(area + factor.replace("#", str(number)) for number, area in enumerate(areas, 1))

    work.derive("A_tr", cracked(), "mm²", "Transformed area of the bars")
    work.derive("S_tr", cracked(" * d_#"), "mm³", "Its first moment about the top")
    work.derive("c_cr", "(sqrt(A_tr**2 + 2 * b * S_tr) - A_tr) / b", "mm", "Neutral axis of the cracked section")
    work.derive("I_cr", f"b * c_cr**3 / 3 + {cracked(' * (d_# - c_cr)**2')}", "mm⁴", "Inertia of the cracked section")


def _compressed(work: Working, job: DeflectionJob) -> list[bool]:
    """Which layers lie above the cracked neutral axis: those where an axis would leave too little compression."""
    layers = job.beam.layers

    def first_moment(axis: float) -> float:
        bars = sum((bars.modulus / work["E_c"] - (depth < axis)) * bars.area * (axis - depth) for depth, bars in layers)
        return job.beam.width * axis**2 / 2 + bars

    return [first_moment(depth) < 0 for depth, _ in layers]
