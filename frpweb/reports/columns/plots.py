"""A column's charts. The engine gives every point; each chart is built only when it is asked for."""

from collections.abc import Callable, Sequence
from functools import partial

from analysis.columns import comparisons, diagrams
from analysis.core.wording import LARGEST_RATIO
from analysis.materials.confinement import MODELS
from frpweb.reports.blocks import Block, Choice, Text
from frpweb.reports.charts import (
    AnyChart,
    Axis,
    Chart,
    Colour,
    Dash,
    Guide,
    LazyChart,
    Line,
    Mesh,
    Points,
    Points3D,
    Surface,
)
from frpweb.reports.columns.loads import listed_loads
from frpweb.reports.columns.shown import Shown
from frpweb.units import format_number

_WRAPPED = 0
_CURABLE = ("strength", "shear")
_STRAIN, _STRESS = Axis("Strain", low=0), Axis("Stress", "MPa", low=0)
_P, _MX, _MY = Axis("P", "kN"), Axis("Mx", "kN·m"), Axis("My", "kN·m")
_MODEL_PLACES = {model.title: place for place, model in enumerate(MODELS.values())}
_DASHES: tuple[Dash, ...] = ("dash", "dashdot", "dot")


def capacity_charts(shown: Shown) -> list[Block]:
    blocks: list[Block] = []
    indices, _ = listed_loads(shown, shown.strength_loads)
    if len(indices) > 1:
        options = [(str(index + 1), _load_label(shown, index)) for index in indices]
        blocks.append(Choice("Drawn for load", "load", options, str(shown.load + 1)))
    name = shown.job.loads[shown.load].name
    return [
        *blocks,
        _lazy("interaction", f"P–M diagram in the plane of {name}", _interaction, shown),
        _lazy("contour", f"Mx–My contour at the axial load of {name}", _contour, shown),
    ]


def further_charts(shown: Shown) -> list[Block]:
    blocks: list[Block] = [
        _lazy("stress-strain", "Stress–strain of the concrete", _stress_strain, shown),
        _lazy("surface", "Capacity surface", _surface, shown),
    ]
    if shown.wrap or shown.strongest_sheet:
        blocks.append(_lazy("plies", "D/C against plies", _plies, shown))
    return blocks


def model_charts(shown: Shown) -> list[Block]:
    if not shown.wrap:
        return []
    text = (
        f"The published models with {shown.wrap}, on the research basis. They show how far the models disagree; "
        "no code limit is applied to them, and the design does not depend on this comparison."
    )
    return [
        Text(text),
        _lazy("model-curves", "Stress–strain by model", _model_curves, shown),
        _lazy("model-interactions", "P–M diagram by model", _model_interactions, shown),
        _lazy("eccentricity", "Capacity against eccentricity", _eccentricity, shown, wide=True),
    ]


def _lazy(key: str, title: str, build: Callable[[str, Shown], AnyChart], shown: Shown, wide: bool = False) -> LazyChart:
    return LazyChart(key, title, partial(build, title, shown), wide)


def _load_label(shown: Shown, index: int) -> str:
    load = shown.result.loads[index]
    return f"{load.name}: D/C {shown.dc(load.dc)}" + (", governs" if index == shown.result.governing_load else "")


def _bare_and_wrapped(bare: diagrams.Line, wrapped: diagrams.Line | None, *, fill: bool) -> list[Line | Points]:
    if wrapped is None:
        return [Line("Bare", bare.x, bare.y, "muted", fill=fill)]
    return [Line("Wrapped", wrapped.x, wrapped.y, _WRAPPED, fill=fill), Line("Bare", bare.x, bare.y, "muted", "dash")]


def _load_points(shown: Shown, loads: Sequence[diagrams.LoadPoint]) -> list[Points]:
    groups: dict[tuple[bool, bool], list[diagrams.LoadPoint]] = {}
    for load in loads:
        groups.setdefault((load.dc <= shown.job.target_dc, load.in_plane), []).append(load)
    return [
        Points(
            f"Load{'' if in_plane else ' in another plane'}, {'passed' if passed else 'failed'}",
            [load.x for load in group],
            [load.y for load in group],
            "passed" if passed else "failed",
            "circle" if passed else "cross",
            hollow=not in_plane,
            labels=[_load_label(shown, load.index_in_job) for load in group],
        )
        for (passed, in_plane), group in sorted(groups.items())
    ]


def _moment_axis(angle: float) -> Axis:
    along = {0.0: "Mx", 90.0: "My", 180.0: "−Mx", 270.0: "−My"}.get(round(angle, 3) % 360)
    return Axis(along or f"M at {format_number(angle % 360, 3)}° from +Mx towards +My", "kN·m")


def _interaction(title: str, shown: Shown) -> Chart:
    cut = diagrams.interaction(shown.job, shown.load)
    series = _bare_and_wrapped(cut.bare, cut.wrapped, fill=True)
    if cut.ray.x:
        series.append(Line("Ray", cut.ray.x, cut.ray.y, "ink", "dot"))
    if cut.balanced.x:
        series.append(Points("Balanced point", cut.balanced.x, cut.balanced.y, 1, "diamond"))
    cap = cut.wrapped_cap or cut.bare_cap
    guides = [Guide(f"Axial cap {shown.units.text(cap, 'kN')}", y=cap)] if cap else []
    caption = "The capacity that D/C used. Compression is positive."
    if cut.wrapped and not shown.research:
        caption += " Its steps are the code's: at an eccentricity of 0.1·h, and at the balanced line."
    if not all(load.in_plane for load in cut.loads):
        caption += " A hollow load lies in another plane, and is drawn at its own D/C."
    series += _load_points(shown, cut.loads)
    return Chart(title, _moment_axis(cut.angle), _P, series, guides, caption=caption)


def _contour(title: str, shown: Shown) -> Chart:
    level = diagrams.contour(shown.job, shown.load)
    lines = _bare_and_wrapped(level.bare, level.wrapped, fill=True)
    caption = f"At P = {shown.units.text(level.p, 'kN')}."
    if beyond := [line.name.lower() for line in lines if not len(line.x)]:
        caption += f" The {' or '.join(beyond)} column cannot carry this axial load at all, so it has no contour."
    moment = Line("", [0, level.load.x], [0, level.load.y], "ink", "dot")
    series = [*(line for line in lines if len(line.x)), moment, *_load_points(shown, [level.load])]
    return Chart(title, _MX, _MY, series, equal_axes=True, caption=caption)


def _stress_strain(title: str, shown: Shown) -> Chart:
    curves = comparisons.stress_strain(shown.job, shown.load)
    caption = "" if shown.research else "The bare column uses the ACI 318 stress block. "
    if curves.wrapped:
        counts = "was used for this load" if curves.wrap_counts else "earns no credit under this load"
        caption += f"The wrapped curve {counts}."
    series = _bare_and_wrapped(curves.bare, curves.wrapped, fill=False)
    return Chart(title, _STRAIN, _STRESS, series, caption=caption.strip())


def _surface(title: str, shown: Shown) -> Surface:
    grid = diagrams.surface(shown.job, shown.load)
    mesh = Mesh("Wrapped" if shown.wrap else "Bare", grid.mx, grid.my, grid.p, _WRAPPED if shown.wrap else "muted")
    rated = [(index, shown.result.loads[index]) for index in listed_loads(shown, shown.strength_loads)[0]]
    points = []
    for passed in (True, False):
        found = {
            index: load.demand
            for index, load in rated
            if load.demand and passed == (load.dc is not None and load.dc <= shown.job.target_dc)
        }
        if found:
            mx, my, p = zip(*((forces.mx, forces.my, forces.p) for forces in found.values()), strict=True)
            word: Colour = "passed" if passed else "failed"
            labels = [_load_label(shown, index) for index in found]
            points.append(Points3D(f"Load, {word}", mx, my, p, word, "circle" if passed else "cross", labels))
    return Surface(title, _MX, _MY, _P, [mesh], points, "" if shown.viewing.for_print else "Drag to turn it.")


def _plies(title: str, shown: Shown) -> Chart:
    product = shown.job.product if shown.wrap else shown.strongest_sheet
    assert product is not None
    ratios = comparisons.dc_by_plies(shown.job, product)
    series: list[Line | Points] = [Line("Axial load and bending", ratios.plies, ratios.strength, 0, marker="circle")]
    # A section with no shear strength would flatten every other line.
    if shears := [point for point in zip(ratios.plies, ratios.shear or (), strict=False) if point[1] < LARGEST_RATIO]:
        series.append(Line("Shear", [n for n, _ in shears], [dc for _, dc in shears], 1, "dash", marker="square"))
    if shown.job.plies:
        series.append(Points("This wrap", [shown.job.plies], [shown.result.dc], "ink", "diamond"))
    plies = Axis("Plies", low=-0.3, high=ratios.plies[-1] + 0.3, whole_numbers=True)
    limit = Guide(f"Limit {format_number(shown.job.target_dc)}", y=shown.job.target_dc)
    caption = f"The largest D/C over all loads, with {product.name}" + ("." if shown.wrap else ", the stiffest sheet.")
    others = [c.title.lower() for c in shown.result.checks if c.status == "failed" and c.key not in _CURABLE]
    if others:
        caption += f" Whatever it shows, no number of plies cures the failure in {' and '.join(others)}."
    return Chart(title, plies, Axis("D/C"), series, [limit], caption=caption)


def _by_model(lines: Sequence[diagrams.Line]) -> list[Line]:
    """Each model keeps its colour from chart to chart; the corrections are broken lines."""
    series, corrections = [], 0
    for line in lines:
        if line.name == "Bare":
            series.append(Line(line.name, line.x, line.y, "muted", "dash"))
        elif line.name in _MODEL_PLACES:
            series.append(Line(line.name, line.x, line.y, _MODEL_PLACES[line.name]))
        else:
            series.append(Line(line.name, line.x, line.y, len(MODELS) + corrections, _DASHES[corrections % 3]))
            corrections += 1
    return series


def _model_curves(title: str, shown: Shown) -> Chart:
    return Chart(title, _STRAIN, _STRESS, _by_model(comparisons.model_curves(shown.job)))


def _model_interactions(title: str, shown: Shown) -> Chart:
    series = _by_model(comparisons.model_interactions(shown.job, shown.load))
    return Chart(title, Axis("M", "kN·m", low=0), _P, series, caption=_nominal_or_not(shown))


def _eccentricity(title: str, shown: Shown) -> Chart:
    series = _by_model(comparisons.capacity_by_eccentricity(shown.job, shown.load))
    caption = (
        "Moodi's correction raises the confined strength as the load moves off centre; Fam's and El Maaddawy's "
        f"lower it. {_nominal_or_not(shown)}"
    )
    x, y = Axis("Eccentricity M/P", "mm", low=0), Axis("Axial capacity", "kN", low=0)
    return Chart(title, x, y, series, caption=caption, wide=True)


def _nominal_or_not(shown: Shown) -> str:
    return "Capacities include φ." if shown.research and shown.research.phi else "Nominal capacities, without φ."
