"""The preview of a force table: what was found, and what the user still has to choose."""

from collections import Counter
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from frpweb.imports.details import details_of
from frpweb.imports.forces.model import Forces, listed
from frpweb.imports.forces.saving import Selection, conflicts, model_details, stored_columns
from frpweb.imports.picking import PickField, ticked
from frpweb.imports.wording import counted, describe, labels_of
from frpweb.projects.models import LoadCase, Project
from frpweb.units import units_for
from frpweb.units.forms import QuantityField, UnitsForm

_BRACED = {"sway": False, "braced": True, "": None}
# Dead and live rows are summed, which suits one row a column but not several stations.
_STATION_KINDS = ("strength", "service", "limit")


class ForcesForm(UnitsForm):
    corner_radius = QuantityField(
        "mm",
        required=False,
        min_value=0,
        max_value=500,
        help_text="After grinding for the wrap. No export gives it; columns that already have one keep theirs.",
    )
    frame = forms.ChoiceField(
        label="Slenderness",
        required=False,
        initial="sway",
        choices=[("sway", "Check, as a sway frame"), ("braced", "Check, as a braced frame"), ("", "Do not check")],
        help_text="With the clear height and k = 1. Sway is the stricter; its forces must already include P-Δ.",
    )
    differences = forms.ChoiceField(
        label="Where they differ",
        widget=forms.RadioSelect,
        choices=[
            ("keep", "Keep the project's values, and import only the forces"),
            ("replace", "Take the model's values"),
        ],
        error_messages={"required": "Choose whose values to keep."},
    )

    def __init__(self, project: Project, forces: Forces, data: QueryDict | None) -> None:
        super().__init__(data, units=units_for(project.units))
        self.forces = forces
        self.cases = sorted(forces.cases.values(), key=lambda case: not case.is_suggested)
        self.stored = {key: details_of(column.inputs) for key, column in stored_columns(project).items()}
        self.kinds = [
            (kind, label) for kind, label in LoadCase.Kind.choices if forces.is_plain or kind in _STATION_KINDS
        ]
        suggested = [index for index, member in enumerate(forces.members) if not member.doubt]
        self.fields["members"] = PickField(
            range(len(forces.members)), "Members", "Tick at least one column.", initial=suggested
        )
        suggested = [index for index, case in enumerate(self.cases) if case.is_suggested]
        self.fields["cases"] = PickField(
            range(len(self.cases)), "Combinations", "Tick at least one combination.", initial=suggested
        )
        self.fields["confirmed"] = PickField(range(len(forces.sections)), "Sections", "", required=False)
        needless = {
            "corner_radius": not self._lack_radius(range(len(forces.members))),
            "frame": not any(
                "height" in model_details(m) and "unbraced_length" not in self._old(m) for m in forces.members
            ),
            "differences": not self.differing,
        }
        for name in (name for name, is_needless in needless.items() if is_needless):
            del self.fields[name]

    def _old(self, member: Any) -> dict[str, Any]:
        return self.stored.get((member.storey, member.label), {})

    def _lack_radius(self, places: Any) -> bool:
        members = (self.forces.members[place] for place in places)
        return any(
            model_details(m).get("shape") == "rectangle" and "corner_radius" not in self._old(m) for m in members
        )

    @cached_property
    def differing(self) -> dict[str, str]:
        """The columns whose stored details are not the model's, and in what."""
        found = {m.name: conflicts(self._old(m), model_details(m)) for m in self.forces.members if self._old(m)}
        return {name: labels_of(keys) for name, keys in found.items() if keys}

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("corner_radius", 0) is None and self._lack_radius(given.get("members") or ()):
            self.add_error("corner_radius", "Give the radius to which the corners will be ground.")
        if given.get("members") and given.get("cases"):
            kinds = set(self.selection.kinds.values())
            are_new = any((member.storey, member.label) not in self.stored for member in self.selection.members)
            if are_new and not kinds & {"strength", "dead"}:
                self.add_error("cases", "A new column needs at least one factored combination.")

    def _kind(self, place: int) -> str:
        kind = self.data.get(f"kind-{place}")
        return str(kind) if kind in dict(self.kinds) else self.cases[place].kind

    @property
    def selection(self) -> Selection:
        given, sections = self.cleaned_data, self.forces.sections
        return Selection(
            members=[self.forces.members[place] for place in sorted(given["members"])],
            kinds={self.cases[place].name: self._kind(place) for place in given["cases"]},
            corner_radius=given.get("corner_radius"),
            braced=_BRACED[given.get("frame", "")],
            confirmed_sections=[sections[place].name for place in given.get("confirmed") or ()],
            replace_sections=given.get("differences") == "replace",
        )

    def case_rows(self) -> list[dict[str, Any]]:
        chosen = ticked(self["cases"])
        return [
            {"value": place, "ticked": place in chosen, "case": case, "kind": self._kind(place)}
            for place, case in enumerate(self.cases)
        ]

    def member_rows(self) -> list[dict[str, Any]]:
        chosen, suggested, rows = ticked(self["members"]), self.forces.suggested_cases, []
        for place, member in enumerate(self.forces.members):
            points = member.points_of(name for name in member.points if name in suggested)
            axial = [point.p for point in points]
            moments = [max((abs(getattr(point, key)) for point in points), default=None) for key in ("mx", "my")]
            numbers = [
                self.units.number(member.height and member.height / 1000, "m", decimals=2),
                *(self.units.number(p, "kN", decimals=1) for p in (max(axial, default=None), min(axial, default=None))),
                *(self.units.number(moment, "kN·m", decimals=1) for moment in moments),
            ]
            is_stored = (member.storey, member.label) in self.stored
            row = {
                "member": member,
                "numbers": numbers,
                "is_stored": is_stored,
                "differs": self.differing.get(member.name),
            }
            rows.append({"value": place, "ticked": place in chosen, **row})
        return rows

    def member_headings(self) -> list[str]:
        titles = (("Clear height", "m"), ("Max P", "kN"), ("Min P", "kN"), ("Max |Mx|", "kN·m"), ("Max |My|", "kN·m"))
        return [self.units.heading(*title) for title in titles]

    def section_rows(self) -> list[dict[str, Any]]:
        chosen = ticked(self["confirmed"])
        uses = Counter(member.section.name for member in self.forces.members if member.section)
        return [
            {
                "value": place,
                "ticked": place in chosen,
                "section": section,
                "uses": uses[section.name],
                "remarks": [self.units.translate(remark) for remark in section.remarks],
                **describe(section.details | section.placeholder_bars, self.units),
            }
            for place, section in enumerate(self.forces.sections)
            if not section.unsuitable
        ]

    def reimport_note(self) -> str:
        found = {(member.storey, member.label) for member in self.forces.members}
        absent = ["/".join(filter(None, key)) for key in self.stored if key not in found]
        sentences = []
        if again := len(self.stored) - len(absent):
            sentences.append(
                f"The project already has {again:,} of these columns. Their loads of the kinds that you "
                "import are replaced, "
                "and the calculations of those that change go out of date."
            )
        if absent:
            sentences.append(
                f"Not in this file, and left alone: {counted(len(absent), 'column')} ({listed(absent, 4)})."
            )
        return " ".join(sentences)
