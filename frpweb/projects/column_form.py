"""The column page's form: what it offers, what it refuses, and what it draws."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.utils.safestring import SafeString

import analysis
from analysis.core.wording import plies_text
from analysis.section.bar_layouts import LayoutError
from frpweb.catalog.models import Product
from frpweb.lab import fitted
from frpweb.projects import column_slips
from frpweb.projects.column_fields import ColumnFields
from frpweb.projects.column_grids import BAR_COLUMNS, LOAD_COLUMNS
from frpweb.projects.column_inputs import bars_from, inputs_from, values_from
from frpweb.projects.column_job import column_share, job_loads
from frpweb.projects.fields import SIZE_CHOICES
from frpweb.projects.grid import GridField
from frpweb.projects.loads import GRAVITY_KINDS, MAIN_FORCES, Load, loads_of, tidy_load
from frpweb.projects.models import Kind, Member
from frpweb.reports.section_drawing import draw_section

# The choice of constants that came with an imported job, and so belong to no set here.
OWN_CONSTANTS = "own"
_IMPORTED_KEYS = ("section_name", "sustained_shares")
_EXAMPLES = {
    "si": {"width": 400, "depth": 400, "diameter": 600, "height": 3, "fc": 28, "fy": 420},
    "us": {"width": 16, "depth": 16, "diameter": 24, "height": 10, "fc": 4, "fy": 60},
}
_MAIN_COLUMNS = [column for column in LOAD_COLUMNS if column.key in MAIN_FORCES]
_HEADINGS = {column.key: column.heading for column in (*LOAD_COLUMNS, *BAR_COLUMNS)}


class ColumnForm(ColumnFields):
    kind = Kind.COLUMN
    live_template = "projects/column_live.html"

    def __init__(self, data: Any = None, *, member: Member) -> None:
        super().__init__(data, member=member)
        self._rows: dict[str, list[dict[str, Any]]] = {}
        self._refused_bars: list[int] = []
        for name in ("loads", "bars"):
            grid = cast(GridField, self.fields[name])
            grid.units, grid.stored = self.units, self.initial[name]
        for name, example in _EXAMPLES[self.units.key].items():
            self.fields[name].widget.attrs["placeholder"] = f"e.g. {example}"
        sizes = SIZE_CHOICES[1:][:: -1 if self.units.key == "us" else 1]
        for name, blank in (("bar_size", "Choose…"), ("tie_size", "Choose…"), ("corner_bar_size", "The same")):
            self._offer(name, [("", blank), *sizes])
        sheets = Product.objects.current() | Product.objects.filter(pk=member.inputs.get("product_id"))
        self.sheets = dict(sheets.values_list("pk", "name"))
        self._offer("product", [("", "None: the bare column"), *self.sheets.items()])
        sets = fitted.choices(*fitted.COLUMN_KINDS, keep=member.inputs.get("fitted_set"))
        if self.initial["fitted_set"] == OWN_CONSTANTS:
            sets.append((OWN_CONSTANTS, member.inputs["basis"].get("constants_name") or "Those of the imported job"))
        self._offer("fitted_set", [("", "The published ones"), *sets])

    def initial_from(self, inputs: dict[str, Any]) -> dict[str, Any]:
        loads = loads_of(self.member)
        own = OWN_CONSTANTS if inputs.get("basis", {}).get("constants") else ""
        return values_from(inputs, self.units) | {
            "loads": loads,
            "tension": column_slips.all_in_tension(loads),
            "fitted_set": inputs.get("fitted_set") or own,
        }

    def to_inputs(self) -> dict[str, Any]:
        inputs, chosen = inputs_from(self.cleaned_data, self.member.inputs), self.cleaned_data["fitted_set"]
        if chosen == OWN_CONSTANTS:
            stored = self.member.inputs["basis"]
            inputs["basis"] |= {key: stored[key] for key in ("constants", "constants_name") if key in stored}
        elif chosen:
            inputs["basis"]["constants_name"], inputs["basis"]["constants"] = fitted.constants_of(chosen)
            inputs["fitted_set"] = chosen
        return inputs | {key: self.member.inputs[key] for key in _IMPORTED_KEYS if key in self.member.inputs}

    def to_loads(self) -> list[Load]:
        return [tidy_load(load) for load in self.cleaned_data["loads"]]

    def comparable(self, member: Member, loads: list[Load]) -> dict[str, Any]:
        sheet = {"name": self.sheets.get(member.inputs.get("product_id", 0), "none")}
        return column_share(member.inputs, loads) | {"product": sheet}

    def clean_loads(self) -> list[Load]:
        rows = self.cleaned_data["loads"]
        return [row | {"name": row["name"] or f"Case {row['row']}", "kind": row["kind"] or "strength"} for row in rows]

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        for name, message in column_slips.omissions(values, running="run" in self.data).items():
            if name not in self.errors:
                self.add_error(name, message)
        self._ask_the_engine()
        return values

    def add_job_errors(self, error: analysis.JobError, fields: Mapping[str, str]) -> None:
        """A bar's or a load's fault goes under its grid, with its row."""
        for problem in error.problems:
            if problem.path[:1] == ("loads",):
                self._add_row_error("loads", problem, problem.path[1:])
            elif problem.path[:2] == ("column", "bars"):
                self._add_row_error("bars", problem, problem.path[2:])
            else:
                super().add_job_errors(analysis.JobError([problem]), fields)

    def drawing(self, values: Mapping[str, Any]) -> SafeString | None:
        circle = values.get("shape") == "circle"
        width, depth = (values.get("diameter" if circle else side, 0) for side in ("width", "depth"))
        if not all(1 <= side <= 1e5 for side in (width, depth)):
            return None
        try:
            bars = [(bar["x"], bar["y"], bar["area"]) for bar in bars_from(values)]
        except (KeyError, LayoutError):
            bars = []
        bars = [bar for bar in bars if max(map(abs, bar)) <= 1e6]
        wrap = "to be designed" if values.get("task") == "design" else ""
        if values.get("plies") and values.get("product") in self.sheets:
            wrap = f"{plies_text(values['plies'])} of {self.sheets[values['product']]}"
        return draw_section(
            width,
            depth,
            values.get("corner_radius", 0),
            bars,
            self.units,
            circle=circle,
            wrap=wrap,
            numbered=values.get("bars_as") == "coordinates",
            flagged=self._refused_bars,
        )

    def notices(self, values: Mapping[str, Any]) -> list[str]:
        return column_slips.notices(values, self.units)

    @property
    def values(self) -> dict[str, Any]:
        """With those that the engine refused, so that a bar outside the concrete is drawn there."""
        return super().values | {name: rows for name, rows in self._rows.items() if rows}

    @property
    def combinations(self) -> list[tuple[str, str, list[str]]]:
        """(name, kind, P Mx My) of the loads that the dead and live rows make."""
        values = self.values
        gravity = [tidy_load(load) for load in values.get("loads", []) if load["kind"] in GRAVITY_KINDS]
        kinds = {"strength": "Factored", "limit": "Strengthening limit", "service": "Service"}
        return [
            (load["name"], kinds[load["kind"]], [self.units.number(load.get(c.key, 0), c.unit) for c in _MAIN_COLUMNS])
            for load in job_loads(gravity, sustained_live=bool(values.get("sustained_live")))
        ]

    @property
    def force_headings(self) -> list[str]:
        return [self.units.heading(column.heading, column.unit) for column in _MAIN_COLUMNS]

    def _offer(self, name: str, choices: list[Any]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = choices

    def _ask_the_engine(self) -> None:
        """Its ranges are the only ones. A half-filled form is asked about too, so that slips show while typing."""
        values = self.cleaned_data
        self._rows = {name: values.get(name) or [] for name in ("loads", "bars")}
        if self.errors:
            self.add_job_errors(column_slips.out_of_range(values), self.job_fields)
            try:
                bars_from({name: value for name, value in values.items() if value is not None})
            except LayoutError as error:
                self.add_error(error.field, str(error))
            except KeyError:
                pass
            return
        try:
            share = column_share(self.to_inputs(), self.to_loads())
            share.pop("plies", None)
            analysis.parse_job(share | {"task": "check", "loads": share["loads"] or [{"name": "-", "p": 0}]})
        except LayoutError as error:
            out_of_range = column_slips.out_of_range(values)
            self.add_job_errors(out_of_range, self.job_fields)
            if not out_of_range.problems:
                self.add_error(error.field, str(error))
        except analysis.JobError as error:
            self.add_job_errors(error, self.job_fields)

    def _add_row_error(self, grid: str, problem: analysis.Problem, place: tuple[str | int, ...]) -> None:
        message = self.units.describe(problem)
        if grid == "bars" and self.cleaned_data.get("bars_as") == "layout":
            corner = " The corner bars may fall outside the rounded corners." if place else ""
            self.add_error(
                "bar_size", f"These bars do not fit the section.{corner}" if place else f"The bars: {message}"
            )
            return
        rows = [row for row in self._rows[grid] if row.get("kind") not in GRAVITY_KINDS]
        if place and isinstance(index := place[0], int):
            self._refused_bars += [index] if grid == "bars" else []
            where = f"Row {rows[index]['row']}" if index < len(rows) else "A dead and live combination"
            message = f"{where}{''.join(f', {_HEADINGS.get(str(key), key)}' for key in place[1:])}: {message}"
        self.add_error(grid, message[:1].upper() + message[1:])
