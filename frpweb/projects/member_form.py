"""What the forms of columns, beams and slender columns share."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from django import forms
from django.utils.safestring import SafeString

from frpweb.projects.loads import Load
from frpweb.projects.models import Member
from frpweb.units import units_for
from frpweb.units.forms import UnitsForm


class MemberForm(UnitsForm):
    """Edits `member.inputs`. A subclass sets `kind`, adds fields, and writes `initial_from` and `to_inputs`.

    `self.member` (unsaved when new) and `self.project` are there from the start.
    """

    kind: ClassVar[str]
    # Job path, or the start of one: field. The engine's refusals are shown beside these fields.
    job_fields: ClassVar[Mapping[str, str]] = {}
    # Field: when it applies, as "shape=circle" or "shape=circle basis=aci|research" (all must hold).
    # At other times the page hides it, it is not required, and its cleaned value is None.
    only_when: ClassVar[Mapping[str, str]] = {}
    # One button for each (task, label); an empty task is the member's usual one.
    runs: ClassVar[Sequence[tuple[str, str]]] = (("", "Save and run"),)
    # What is drawn again while typing.
    live_template: ClassVar[str] = "projects/member_drawing.html"

    use_required_attribute = False

    name = forms.CharField(max_length=120, help_text="Its mark on the drawings.")
    storey = forms.CharField(max_length=120, required=False, help_text="Optional.")
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any = None, *, member: Member) -> None:
        self.member, self.project = member, member.project
        self.units = units_for(self.project.units)
        initial = {"name": member.name, "storey": member.storey, "version": member.version}
        super().__init__(data, initial=initial | self.initial_from(member.inputs), units=self.units)
        for name, condition in self.only_when.items():
            self.fields[name].widget.attrs["data-when"] = condition

    def initial_from(self, inputs: dict[str, Any]) -> dict[str, Any]:
        """The fields' values in job units. `inputs` is empty for a new member."""
        raise NotImplementedError

    def to_inputs(self) -> dict[str, Any]:
        """What to store, from `cleaned_data`."""
        raise NotImplementedError

    def to_loads(self) -> list[Load] | None:
        """A column's load cases."""
        return None

    def drawing(self, values: Mapping[str, Any]) -> SafeString | None:
        """The live drawing. `values` has the fields that can be read so far; None shows a placeholder."""
        return None

    def notices(self, values: Mapping[str, Any]) -> list[str]:
        """What looks like a slip without being an error. Shown under the drawing."""
        return []

    def comparable(self, member: Member, loads: list[Load]) -> dict[str, Any]:
        """The member as nested data with a job's keys, for showing what differs in an edit conflict."""
        return dict(member.inputs)

    @property
    def values(self) -> dict[str, Any]:
        """Whatever can be read so far, in job units."""
        if self.is_bound:
            self.is_valid()
            values = self.cleaned_data
        else:
            values = {name: self[name].initial for name in self.fields if self.applies(name)}
        return {name: value for name, value in values.items() if value not in (None, "")}

    @property
    def slips(self) -> list[str]:
        """What is wrong with the fields typed so far. Those still empty are not nagged about."""
        typed = (field for field in self if field.errors and field.value() and not field.is_hidden)
        return [f"{field.label}: {field.errors[0]}" for field in typed]

    def applies(self, name: str) -> bool:
        conditions = (condition.split("=") for condition in self.only_when.get(name, "").split())
        return all(_meets(self[other].value(), allowed) for other, allowed in conditions)

    def clean(self) -> dict[str, Any]:
        """A subclass calls this first."""
        for name in self.only_when:
            if not self.applies(name):
                self.errors.pop(name, None)
                self.cleaned_data[name] = None
        return self.cleaned_data

    def accept_version(self, version: int) -> None:
        """After a conflict has been shown, saving again is a choice to overwrite."""
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["version"] = str(version)  # type: ignore[index]


def _meets(value: Any, allowed: str) -> bool:
    """A ticked box is "on" and one that is not is ""; "*" allows anything but ""."""
    posted = "on" if value is True else "" if value is None or value is False else str(value)
    return bool(posted) if allowed == "*" else posted in allowed.split("|")
