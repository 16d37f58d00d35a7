"""The beam page's form: what it offers, what it refuses, and what it draws."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

import analysis
from frpweb.beams import drawings
from frpweb.beams.fields import BY_AREA, GRIDS, LAYER_COLUMNS, BeamFields
from frpweb.beams.inputs import IN_METRES, PATHS, bar_area, inputs_from, is_started, values_from
from frpweb.beams.jobs import DEFLECTION, PARTS, SHEAR
from frpweb.lab import fitted
from frpweb.projects.grid import GridField
from frpweb.projects.loads import Load
from frpweb.projects.models import Kind, Member

_NEEDED = {
    "shear": (
        "stirrup_size",
        "stirrup_area",
        "stirrup_spacing",
        "stirrup_angle",
        "stirrup_strength",
        "stirrup_modulus",
    ),
    "deflection": ("span", "shear_span", "service_load"),
}
_EXAMPLES: dict[str, dict[str, float]] = {
    "si": {"width": 300, "depth": 500, "effective_depth": 440, "fc": 30, "stirrup_spacing": 150, "span": 6},
    "us": {"width": 12, "depth": 20, "effective_depth": 17.5, "fc": 4, "stirrup_spacing": 6, "span": 20},
}
_HEADINGS = {column.key: column.heading for column in LAYER_COLUMNS} | {"load": "Total load"}
_FIELDS = {path: name for name, path in PATHS.items()} | {"shear.replacement": "replace"}
# Stands in for the project's sheets, so that the rules for strips are checked whatever the catalog holds.
_ANY_SHEET = {"name": "-", "fibre": "carbon", "thickness": 0.2, "modulus": 230_000, "strength": 3500}


class BeamForm(BeamFields):
    kind = Kind.BEAM
    runs = ((SHEAR, "Save and check shear"), (DEFLECTION, "Save and check deflection"))

    def __init__(self, data: Any = None, *, member: Member) -> None:
        super().__init__(data, member=member)
        for name in GRIDS:
            grid = cast(GridField, self.fields[name])
            grid.units, grid.stored = self.units, self.initial[name]
        for name, example in _EXAMPLES[self.units.key].items():
            self.fields[name].widget.attrs["placeholder"] = f"e.g. {example}"
        for name in ("main_size", "stirrup_size") if self.units.key == "us" else ():
            field = cast(forms.ChoiceField, self.fields[name])
            empty, metric, us, by_area = cast(list[Any], field.choices)
            field.choices = [empty, us, metric, by_area]
        for name, kind, none in (("fitted_strain", "stirrup", "None: I give it"), ("fitted_law", "tension", "None")):
            sets = fitted.choices(kind, keep=self.initial.get(name))
            cast(forms.ChoiceField, self.fields[name]).choices = [("", none), *sets]

    def initial_from(self, inputs: dict[str, Any]) -> dict[str, Any]:
        return values_from(inputs, self.units)

    def to_inputs(self) -> dict[str, Any]:
        return inputs_from(self.cleaned_data, self.member.inputs)

    def comparable(self, member: Member, loads: list[Load]) -> dict[str, Any]:
        return {key: part for key, part in member.inputs.items() if key != "page"}

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        self._rows = {name: values.get(name) or [] for name in GRIDS}
        inputs = self.to_inputs()
        needed = ["main_modulus"] if values.get("main_material") == "frp" else []
        for task, part in PARTS.items():
            if is_started(values, part) or self.data.get("run") == task:
                needed += _NEEDED[part]
        for name in needed:
            if self.applies(name) and name not in self.errors and values.get(name) in (None, ""):
                self.add_error(name, self.fields[name].error_messages["required"])
        # The engine's ranges are the only ones. It is asked about both tasks, and about a half-filled form too.
        for task, part in PARTS.items():
            sheets = {"products": [_ANY_SHEET]} if task == SHEAR and inputs["sheets"] else {}
            try:
                analysis.parse_job({"task": task, "beam": inputs["beam"], **inputs.get(part, {}), **sheets})
            except analysis.JobError as error:
                self._show(error, part if part in inputs else None)
        return values

    def _show(self, error: analysis.JobError, part: str | None) -> None:
        """Put each refusal beside its field. Those of a part that was not started are dropped."""
        for problem in error.problems:
            if problem.path[:2] == ("beam", "other_bars"):
                self._show_in_grid("other_bars", problem, problem.path[2:])
            elif problem.path[0] == "beam":
                self._show_at(problem.field, problem)
            elif part and problem.path[0] == "loads" and len(problem.path) > 1:
                self._show_in_grid("more_loads", problem, (*problem.path[1:], "load"))
            elif part:
                self._show_at(f"{part}.{problem.field}", problem)

    def _show_at(self, path: str, problem: analysis.Problem) -> None:
        name = _FIELDS.get(path)
        if name in ("main_area", "stirrup_area") and not self.applies(name):
            name = name.replace("area", "size")
        # What is missing has been asked for already, by its own field's name.
        if name in self.errors or (self.errors and (name is None or problem.message.startswith("is required"))):
            return
        message = self.units.describe(problem) if name else self.units.translate(str(problem))
        if name in IN_METRES and problem.low is not None and problem.high is not None:
            low, high = (self.units.text(limit / 1000, "m") for limit in (problem.low, problem.high))
            message = f"must be between {low} and {high}. {problem.hint}"
        if name in ("main_size", "stirrup_size"):
            message = f"their area {message}"
        self.add_error(name, message[:1].upper() + message[1:])

    def _show_in_grid(self, grid: str, problem: analysis.Problem, place: tuple[str | int, ...]) -> None:
        message = self.units.describe(problem)
        if problem.message == "is not a known key":
            message = "applies to steel only"
        if place:
            heading = "".join(f", {_HEADINGS.get(str(key), key)}" for key in place[1:])
            message = f"Row {self._rows[grid][int(place[0])]['row']}{heading}: {message}"
        else:
            message = f"These layers {message}"
        if message not in self.errors.get(grid, ()):
            self.add_error(grid, message)

    @property
    def values(self) -> dict[str, Any]:
        """With the layers that the engine refused, so that one outside the concrete is drawn there."""
        values = super().values
        return values | {"other_bars": self._rows["other_bars"]} if self.is_bound else values

    def drawing(self, values: Mapping[str, Any]) -> SafeString | None:
        if not _drawable(values.get("width"), values.get("depth")):
            return None
        depth, units, material = values["depth"], self.units, values.get("stirrup_material", "steel")
        count = None if values.get("main_size") == BY_AREA else values.get("main_count")
        main = (values.get("effective_depth"), bar_area(values, "main"), values.get("main_material", "steel"), count)
        others = [
            (row["depth"], row["area"], row.get("material") or "steel", None) for row in values.get("other_bars", [])
        ]
        layers = [drawings.DrawnLayer(*layer) for layer in (main, *others) if _drawable(*layer[:2])]
        spaced = _drawable(values.get("stirrup_spacing"))
        pictures = [drawings.draw_cross_section(values["width"], depth, layers, material if spaced else None, units)]
        if spaced and 30 <= (angle := values.get("stirrup_angle", 0)) <= 90:
            area = bar_area(values, "stirrup")
            label = f"{units.text(area, 'mm²')} of {drawings.MATERIALS[material]}" if area else "Stirrups"
            pictures.append(drawings.draw_stirrups(depth, values["stirrup_spacing"], angle, material, label, units))
        if "span" in values:
            span, reach = (1000 * values.get(name, 0) for name in ("span", "shear_span"))
            loading = values.get("loading", "uniform")
            pictures.append(drawings.draw_span(span, depth, loading, reach, values.get("service_load"), units))
        return format_html_join("", '<div class="mb-2">{}</div>', ([picture] for picture in pictures))

    def notices(self, values: Mapping[str, Any]) -> list[str]:
        if values.get("loading") != "uniform" or not (values.get("span") and values.get("service_load")):
            return []
        each = self.units.text(values["service_load"] / values["span"], "kN/m")
        return [f"The service load is a total: it comes to {each} along the span."]


def _drawable(*sizes: float | None) -> bool:
    return all(size is not None and 1 <= size <= 1e6 for size in sizes)
