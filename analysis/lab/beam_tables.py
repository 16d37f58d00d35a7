"""The tables of the two papers on beams."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from analysis.beams.shear import check_shear
from analysis.beams.shear_job import ShearJob, ShearResult
from analysis.core.task import no_progress
from analysis.core.working import Working
from analysis.lab.beam_specimens import ShearBeam
from analysis.lab.figures import cannot_be_run, compared
from analysis.lab.published import study
from analysis.lab.validation_job import Figure, PaperTable
from analysis.materials.tension import LAW_TITLES, LawName, Tension, beam_concrete

_SHARBATDAR = "Sharbatdar, Dalvand and Hamzenezhadi (2013)"
_KAMALI = "Kamali, Mousavi and Ghasemi (2021)"
_MEAN_STRESSES: dict[LawName, float] = {"hsu-zhu": 0.25, "kamali": 0.054}


def stirrup_tables() -> Iterator[PaperTable]:
    steel, vertical, inclined = (beam for beam in study("sharbatdar").series.tests if isinstance(beam, ShearBeam))
    carbon = {"modulus": vertical.stirrup_modulus, "strength": vertical.stirrup_strength}
    areas = []
    for area, printed in ((56.5, 15.6), (226, 62.5)):
        replacement = _shear(steel, {"frp": carbon}, stirrup_area=area).replacement
        assert replacement and replacement.area
        label = f"In place of {area:g} mm² of steel"
        areas.append(Figure(label=label, unit="mm²", printed=printed, ours=replacement.area))
    yield compared(_SHARBATDAR, "Table 7: FRP areas that replace steel stirrups", areas, 0.01)

    shares = (("BSV", 22.5, _shear(steel)), ("BFV", 21.12, _shear(vertical)), ("BFI", 20.4, _shear(inclined, angle=60)))
    figures = [Figure(label=name, unit="kN", printed=printed, ours=result.vs) for name, printed, result in shares]
    remark = (
        "The effective depth is fitted to BSV. The paper's own equation then gives more than it prints for BFV and "
        "for BFI at its design angle of 60°."
    )
    yield compared(_SHARBATDAR, "Table 6: the stirrups' share", figures, 0.02, remark)
    concrete = Figure(label="All three beams", unit="kN", printed=56.7, ours=_shear(steel).vc)
    remark = "The printed value needs 0.2·√fc, where ACI 318 has 0.17·√fc."
    yield compared(_SHARBATDAR, "Table 6: the concrete's share", [concrete], 0.02, remark)


def _shear(beam: ShearBeam, replacement: dict[str, Any] | None = None, **changes: float) -> ShearResult:
    job = beam.model_copy(update=changes).job({"name": "research", "stirrup_strain": 0.004})
    return check_shear(ShearJob.model_validate(job.model_dump() | {"replacement": replacement}), no_progress)


def tension_tables() -> Iterator[PaperTable]:
    figures = [
        Figure(label=LAW_TITLES[law], printed=printed, ours=_mean_stress(law))
        for law, printed in _MEAN_STRESSES.items()
    ]
    remark = "The text prints 0.54 for 0.054; the 78 % fall that it reports agrees with 0.054."
    yield compared(_KAMALI, "Text: mean of σ/fr from 1 to 100 cracking strains", figures, 0.02, remark)
    yield cannot_be_run(_KAMALI, "Tables 3 and 4: the fit of a and b", "Its 87 beams are not available to us.")


def _mean_stress(law: LawName) -> float:
    work = Working()
    work.given("MPa", f_c=40.0)  # the ratio is the same for any concrete
    concrete = beam_concrete(work, Tension(law=law), frp_bars=True)
    strains = -concrete.cracking_strain * (np.arange(990) / 10 + 1.05)
    return float(-concrete.stress(strains).mean() / concrete.cracking_stress)
