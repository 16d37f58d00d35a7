"""Joins each member to its section, bars and materials, as far as the export has them."""

import math
from collections import defaultdict
from functools import cached_property

from analysis.section.bar_layouts import BAR_SIZES, BarSize
from frpweb.imports.details import DetailError, Details, apply_details
from frpweb.imports.forces import side_tables as tables
from frpweb.imports.forces.model import ForceMember, Forces, Section, listed
from frpweb.imports.forces.side_tables import SideTables, Values
from frpweb.tables.cells import key_of

_SHAPES = {
    "concreterectangular": "rectangle",
    "rectangular": "rectangle",
    "concretecircle": "circle",
    "circle": "circle",
}
_UNKNOWN_ROLE = "may be a beam"
_STEEPEST_LEAN = math.tan(math.radians(20))


def attach_sections(forces: Forces, side: SideTables) -> None:
    model = _Model(side)
    for member in forces.members:
        member.section = model.section_of(member)
        member.doubt = member.section.unsuitable if member.section else ""
        if forces.mixes_beams and not member.doubt:
            member.doubt = model.doubt_about_role(member)
    doubts = defaultdict(list)
    for member in forces.members:
        doubts[member.doubt].append(member.name)
    if doubts.pop(_UNKNOWN_ROLE, None):
        forces.notes.append(
            "The table mixes beams and columns without saying which is which, so the columns have to be picked."
        )
    forces.left_out += [f"Not ticked ({doubt}): {listed(names)}." for doubt, names in doubts.items() if doubt]
    forces.warnings += side.faults
    if placeholders := [section.name for section in forces.sections if section.placeholder_bars]:
        forces.notes.append(
            f"The model's bars are placeholders in {listed(placeholders)}, and are used only if you confirm them."
        )


class _Model:
    def __init__(self, side: SideTables) -> None:
        self._side = side
        self._assigned: dict[tuple[str, str] | str, Values] = {}
        for values in side.rows(tables.ASSIGNMENTS):
            for key in filter(None, [(values.get("storey", ""), values.get("label", "")), values.get("unique")]):
                self._assigned[key] = values | self._assigned.get(key, {})
        self._shapes = side.by_name(tables.SHAPES)
        self._reinforcing = side.by_name(tables.REINFORCING)
        self._concretes = side.by_name(tables.CONCRETES)
        self._steels = side.by_name(tables.STEELS)
        self._sizes = side.by_name(tables.BAR_SIZES)
        self._sections: dict[str, Section] = {}

    def section_of(self, member: ForceMember) -> Section | None:
        assigned = self._assignment(member)
        if not assigned:
            return None
        material = assigned.get("overriding_material", "Default")
        override = {} if material.lower() == "default" else {"material": material}
        name = f"{assigned['id']} in {material}" if override else assigned["id"]
        if name not in self._sections:
            shape = {"shape": assigned.get("shape", "")} | self._shapes.get(assigned["id"], {}) | override
            self._sections[name] = self._section(name, shape, self._reinforcing.get(assigned["id"]))
        return self._sections[name]

    def _assignment(self, member: ForceMember) -> Values:
        return self._assigned.get((member.storey, member.label)) or self._assigned.get(member.unique_name) or {}

    def doubt_about_role(self, member: ForceMember) -> str:
        if member.label in self._upright:
            return "" if self._upright[member.label] else "not upright"
        shape = self._shapes.get(self._assignment(member).get("id", ""), {})
        # Designers often leave a beam's section at its default, which is a column's, so only the reverse is trusted.
        return "a beam's section" if _is_yes(shape.get("is_beam", "")) else _UNKNOWN_ROLE

    @cached_property
    def _upright(self) -> dict[str, bool]:
        joints, upright = self._side.by_name(tables.JOINTS), {}
        for name, ends in self._side.by_name(tables.FRAME_ENDS).items():
            if ends["start"] in joints and ends["end"] in joints:
                x, y, z = (
                    joints[ends["end"]][key] - joints[ends["start"]][key] for key in ("globalx", "globaly", "globalz")
                )
                upright[name] = math.hypot(x, y) <= _STEEPEST_LEAN * abs(z)
        return upright

    def _section(self, name: str, shape: Values, reinforcing: Values | None) -> Section:
        section, form, material = Section(name), key_of(shape["shape"]), shape.get("material")
        if form.startswith("steel") or form in ("iwideflange", "boxtube", "pipe", "channel", "angle", "doubleangle"):
            section.unsuitable = "steel"
        elif form and form not in _SHAPES:
            section.unsuitable = f"{shape['shape']}, neither a concrete rectangle nor a circle"
        elif material and self._concretes and material not in self._concretes and not form.startswith("concrete"):
            section.unsuitable = "not concrete"
        if section.unsuitable:
            return section
        sizes = (
            {"diameter": shape.get("depth")}
            if _SHAPES.get(form) == "circle"
            else {key: shape.get(key) for key in ("width", "depth")}
        )
        if form and None not in sizes.values():
            _take(section, {"shape": _SHAPES[form], **sizes})
        else:
            section.remarks.append("The export does not give its size.")
        concrete = self._concretes.get(material or "", {})
        _take(section, {"fc": concrete.get("fc")})
        if _is_yes(concrete.get("light", "")):
            section.remarks.append("Its concrete is lightweight, but the checks assume normal weight.")
        if reinforcing:
            _take(section, {"fy": self._steels.get(reinforcing.get("bar_material", ""), {}).get("fy")})
            if "shape" in section.details:
                self._reinforce(section, reinforcing)
        return section

    def _reinforce(self, section: Section, values: Values) -> None:
        is_circle = section.details["shape"] == "circle"
        if key_of(values.get("pattern", "circ" if is_circle else "")).startswith("circ") != is_circle:
            section.remarks.append("Its bars do not follow its outline, so they need entering as coordinates.")
            return
        bars: Details = {
            key: values.get(key) for key in ("cover", *(["count"] if is_circle else ["along_width", "along_depth"]))
        }
        for key in (
            "bar_size",
            "tie_size",
            *(["corner_bar_size"] if "corner_bar_size" in values and not is_circle else []),
        ):
            bars[key] = self._bar_size(values.get(key, ""))
            if bars[key] is None and key in values:
                section.remarks.append(f"Bar size “{values[key]}” is not in the export's table of bar sizes.")
                return
        if None in bars.values():
            section.remarks.append("The export does not describe its bars in full.")
            return
        bars.setdefault("corner_bar_size", bars["bar_size"])
        tie_steel = self._steels.get(values.get("tie_material", ""), {})
        ties = {"tie_spacing": values.get("tie_spacing"), "tie_fy": tie_steel.get("fy")}
        # One leg, or none, is what the programs write for a hoop, which crosses a section twice.
        legs = {key: 2 if is_circle else max(2, values.get(key, 2)) for key in ("legs_x", "legs_y")}
        trial = Section(section.name, dict(section.details), remarks=section.remarks)
        if not _take(trial, bars):
            return
        if None not in ties.values():
            _take(trial, ties | legs)
        if key_of(values.get("lateral", "")) in ("spiral", "yes"):
            section.remarks.append("Its spiral is taken as ties until you confirm that it meets ACI 318 25.7.3.")
        if key_of(values.get("designed", "")) in ("no", "check", "false"):
            section.details = trial.details
        else:
            section.placeholder_bars = {
                key: value for key, value in trial.details.items() if key not in section.details
            }

    def _bar_size(self, name: str) -> BarSize | None:
        """A size is a name to look up: in a model, "20" need not be 20 mm. Only the US names speak for themselves."""
        if name not in self._sizes:
            return BAR_SIZES.get(name) if name.startswith("#") else None
        size = BarSize(name, self._sizes[name]["diameter"], self._sizes[name]["area"])
        if not 0.8 * size.area <= math.pi * size.diameter**2 / 4 <= 1.25 * size.area:
            return None
        same = (
            known
            for known in BAR_SIZES.values()
            if all(math.isclose(a, b, rel_tol=0.004) for a, b in zip(known[1:], size[1:], strict=True))
        )
        return next(same, size)


def _take(section: Section, details: Details) -> bool:
    """Add what the engine would accept; remark on what it would not."""
    given = {key: value for key, value in details.items() if value is not None}
    try:
        apply_details({}, section.details | given)
    except DetailError as error:
        section.remarks.append(f"Not taken. {error}")
        return False
    section.details |= given
    return True


def _is_yes(text: str) -> bool:
    return key_of(text) in ("yes", "true")
