"""The `calibrate` task: hold tests out, fit the constants to the rest, and say how far the fit can be trusted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from analysis.core.arrays import Flags, Floats, Indices
from analysis.core.errors import AnalysisError
from analysis.core.task import Progress, no_progress
from analysis.lab import cautions
from analysis.lab.calibration_job import (
    CalibrateJob,
    CalibrateResult,
    FittedConstant,
    Group,
    LeftOut,
    Prediction,
    Role,
    Score,
    Stage,
)
from analysis.lab.fits import Fit, Target, fit_for
from analysis.lab.intervals import CONFIDENCE, constant_spread, error_interval
from analysis.lab.measures import errors
from analysis.lab.predictions import predict_all
from analysis.lab.progress import part_of
from analysis.lab.search import Objective, search, undeterminable
from analysis.lab.specimen import Specimen

FEWEST_SPECIMENS = 2
_FEWEST_TO_HOLD_OUT = 4
_FIGURES = 4  # a saved constant has no more, so a report shows exactly what a job uses
_SEARCH_SHARE = 0.75  # of the time; the intervals take the rest


@dataclass(frozen=True)
class _Split:
    """The specimens that count and, for each of their measurements, its label and its role ("" if it has none)."""

    specimens: list[Specimen]
    owners: Indices
    labels: np.ndarray
    roles: np.ndarray

    def of(self, kept: Flags) -> "_Split":
        """Of the specimens that `kept` marks."""
        own = kept[self.owners]
        specimens = [specimen for specimen, keep in zip(self.specimens, kept, strict=True) if keep]
        return _Split(specimens, (np.cumsum(kept) - 1)[self.owners[own]], self.labels[own], self.roles[own])

    def having(self, role: Role) -> Flags:
        return np.bincount(self.owners, self.roles == role, len(self.specimens)) > 0


def calibrate(job: CalibrateJob, progress: Progress = no_progress) -> CalibrateResult:
    fit = fit_for(job)
    splitting, *searching = np.random.default_rng(job.seed).spawn(1 + len(fit.targets))
    progress(0, "Predicting with the published constants")
    split, left_out = _split(job, fit, splitting)
    constants, stages = dict(fit.given), []
    warnings = [cautions.SYNTHETIC] if job.series.synthetic else []
    warnings += fit.warnings
    for done, (target, random) in enumerate(zip(fit.targets, searching, strict=True)):
        own = split.of(np.array([target.has_value(specimen) for specimen in split.specimens]))
        if not own.having("fitted").any():
            warnings.append(cautions.nothing_to_fit(target))
            continue
        part = part_of(progress, done / len(fit.targets), (done + 1) / len(fit.targets))
        found, doubts = _search(fit, target, own, constants, random, part)
        constants |= {constant.key: constant.value for constant in found if constant.fitted}
        stage, lost = _stage(fit, target, own, found, constants, random)
        stages.append(stage)
        left_out += lost
        warnings += doubts + cautions.about_errors(stage)
    warnings += cautions.about_use(stages[-1])
    return CalibrateResult(
        kind=fit.kind,
        model=fit.model,
        constants=constants,
        confidence=CONFIDENCE,
        stages=tuple(stages),
        left_out=tuple(left_out),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _split(job: CalibrateJob, fit: Fit, random: np.random.Generator) -> tuple[_Split, list[LeftOut]]:
    specimens: list[Specimen] = list(job.series.tests)
    labels = job.series.labels()
    owners = np.repeat(np.arange(len(specimens)), [len(specimen.measured) for specimen in specimens])
    _, refusals = predict_all(specimens, fit.method(fit.given))
    reasons = [fit.unsuitable(specimens[owner]) or refusal for owner, refusal in zip(owners, refusals, strict=True)]
    left_out = [LeftOut(specimen=label, reason=reason) for label, reason in zip(labels, reasons, strict=True) if reason]
    split = _Split(specimens, owners, np.array(labels), np.array(["" if why else "fitted" for why in reasons], object))
    split = split.of(split.having("fitted"))
    count = len(split.specimens)
    if count < FEWEST_SPECIMENS:
        example = f" “{left_out[0].specimen}” is left out: {left_out[0].reason.rstrip('.')}." if left_out else ""
        raise AnalysisError(
            f"A fit needs at least {FEWEST_SPECIMENS} specimens, and only {count} can be used.{example}"
        )

    roles = split.roles
    if job.hold_out and count >= _FEWEST_TO_HOLD_OUT:
        held = random.choice(count, max(round(job.hold_out * count), 1), replace=False)
        roles[np.isin(split.owners, held) & (roles == "fitted")] = "held-out-specimens"
    if fit.kind == "tension":
        points = np.flatnonzero(roles == "fitted")
        roles[random.choice(points, int(job.hold_out_points * len(points)), replace=False)] = "held-out-points"
    return split, left_out


def _search(
    fit: Fit,
    target: Target,
    split: _Split,
    settled: Mapping[str, float],
    random: np.random.Generator,
    progress: Progress,
) -> tuple[list[FittedConstant], list[str]]:
    """The target's constants, and the doubts about them. Nothing that is held out reaches this far."""
    split = split.of(split.having("fitted"))
    used = split.roles == "fitted"
    objective = Objective(
        target.unknowns,
        target.measure,
        target.measured(split.specimens)[used],
        split.owners[used],
        lambda trial: target.predict(split.specimens, fit.method({**settled, **trial}))[used],
    )
    hopeless = undeterminable(objective)
    doubts = [cautions.cannot_find(unknown, reason) for unknown, reason in hopeless.items()]
    found = {unknown: unknown.as_published() for unknown in target.unknowns}
    objective = replace(objective, unknowns=tuple(unknown for unknown in target.unknowns if unknown not in hopeless))
    if objective.unknowns:
        searched = search(objective, random, part_of(progress, 0, _SEARCH_SHARE))
        best = np.array([float(f"{value:.{_FIGURES}g}") for value in searched])
        spread = constant_spread(objective, best, random, part_of(progress, _SEARCH_SHARE, 1))
        for unknown, value, interval, profile in zip(
            objective.unknowns, best.tolist(), spread.intervals, spread.profiles, strict=True
        ):
            doubt = cautions.about_constant(unknown, value, interval, len(split.specimens))
            doubts += [doubt] if doubt else []
            outcome = {"value": value, "interval": interval, "fitted": True, "determined": not doubt}
            curve = {"profile_values": tuple(profile[0].tolist()), "profile_errors": tuple(profile[1].tolist())}
            found[unknown] = found[unknown].model_copy(update=outcome | curve)
        doubts += cautions.about_pair(objective.unknowns, spread.correlation)
    return list(found.values()), doubts


def _stage(
    fit: Fit,
    target: Target,
    split: _Split,
    found: list[FittedConstant],
    constants: Mapping[str, float],
    random: np.random.Generator,
) -> tuple[Stage, list[LeftOut]]:
    """Before and after on each group of tests, and the tests that the fitted model no longer predicts."""
    measured = target.measured(split.specimens)
    before, after = (target.predict(split.specimens, fit.method(each)) for each in (fit.given, constants))
    lost = (split.roles != "") & ~(after > 0)
    roles = np.where(lost, "", split.roles)

    def score(predicted: Floats, own: Flags) -> Score:
        pair = measured[own], predicted[own]
        return Score(
            **vars(errors(*pair, is_strength=target.is_strength)),
            error=target.measure(*pair),
            interval=error_interval(target.measure, *pair, split.owners[own], random),
        )

    groups = tuple(
        Group(role=role, specimens=len(set(split.owners[own])), before=score(before, own), after=score(after, own))
        for role in get_args(Role)
        if (own := roles == role).any()
    )
    predictions = tuple(
        Prediction(specimen=str(split.labels[i]), role=roles[i], measured=measured[i], before=before[i], after=after[i])
        for i in np.flatnonzero(roles != "")
    )
    stage = Stage(
        quantity=target.quantity,
        unit=target.unit,
        is_strength=target.is_strength,
        measure=target.measure.name,
        constants=tuple(found),
        groups=groups,
        predictions=predictions,
    )
    reason = "the model has no prediction for it with the fitted constants"
    return stage, [LeftOut(specimen=str(label), reason=reason) for label in split.labels[lost]]
