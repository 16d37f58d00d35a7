"""The tables beside the forces, under the names that each version of ETABS and SAP2000 gives them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from frpweb.imports.forces.exports import Export
from frpweb.tables import AmbiguousTableError, Answers, Field, TableError
from frpweb.tables.headings import find_header
from frpweb.tables.measures import parse_unit, system_of
from frpweb.tables.records import RecordReader
from frpweb.tables.source import Source

Values = dict[str, Any]


@dataclass(frozen=True)
class Kind:
    titles: str
    fields: Sequence[Field]


def _name(*headings: str) -> Field:
    return Field("id", headings[0], required=True, blank=True, aliases=headings[1:])


ASSIGNMENTS = Kind(
    "frameassign(ment)?s(sectionproperties|sectprop|sections|summary)|framesectionassignments",
    (
        Field("storey", "Story"),
        Field("label", "Label", aliases=("Frame", "Column", "Line")),
        Field("unique", "Unique Name"),
        Field("shape", "Shape", aliases=("Section Type",)),
        Field(
            "id",
            "Section Property",
            required=True,
            blank=True,
            aliases=("SectProp", "Analysis Section", "AnalSect", "AnalysisSect"),
        ),
        Field("overriding_material", "MatProp"),
    ),
)
SHAPES = Kind(
    "framesectionpropertydefinitions(summary|concreterectangular|concretecircle)|framesections|framesectionproperties(01general)?",
    (
        _name("Name", "SectionName"),
        Field("material", "Material"),
        Field("shape", "Shape"),
        Field("depth", "Depth", "mm", aliases=("t3", "Diameter")),
        Field("width", "Width", "mm", aliases=("t2",)),
        Field("is_beam", "ConcBeam"),
        Field("is_column", "ConcCol"),
    ),
)
REINFORCING = Kind(
    "framesectionpropertydefinitionsconcretecolumnreinforc(ing|ement)|framesectionproperties02concretecolumn|.*concretecolumnrebardata",
    (
        _name("Name", "SectionName", "Frame Property"),
        Field(
            "bar_material",
            "Longitudinal Bar Material",
            aliases=("RebarMatL", "Long. Rebar Material", "Longitudinal Rebar Material"),
        ),
        Field(
            "tie_material",
            "Tie Bar Material",
            aliases=("RebarMatC", "Confinement Bar Material", "Confinement Rebar Material"),
        ),
        Field("pattern", "Reinforcement Configuration", aliases=("ReinfConfig", "Configuration")),
        Field("lateral", "LatReinf", aliases=("Is Spiral?", "Tie Type")),
        Field("designed", "Is Designed?", aliases=("ReinfType", "Design/Check")),
        Field("cover", "Clear Cover to Ties", "mm", aliases=("Cover",)),
        Field("along_width", "Number Bars 3-Dir", "", aliases=("NumBars3Dir", "# Long. Bars 3-axis")),
        Field("along_depth", "Number Bars 2-Dir", "", aliases=("NumBars2Dir", "# Long. Bars 2-axis")),
        Field(
            "count",
            "Number Bars Circle",
            "",
            aliases=("NumBarsCirc", "Number Bars Circular", "Number Bars", "Number of Bars"),
        ),
        Field("bar_size", "Longitudinal Bar Size", aliases=("BarSizeL", "BarSizeLong")),
        Field("corner_bar_size", "Corner Bar Size", aliases=("BarSizeCorn",)),
        Field("tie_size", "Tie Bar Size", aliases=("BarSizeC", "BarSizeConf")),
        Field("tie_spacing", "Tie Bar Spacing", "mm", aliases=("SpacingC", "SpacingConf")),
        Field("legs_x", "Number Ties 3-Dir", "", aliases=("NumCBars3",)),
        Field("legs_y", "Number Ties 2-Dir", "", aliases=("NumCBars2",)),
    ),
)
CONCRETES = Kind(
    "materialproperties(03b)?concrete(data)?",
    (
        _name("Material", "Name"),
        Field("fc", "Fc", "MPa", required=True, blank=True),
        Field("light", "LtWtConc", aliases=("Lightweight?",)),
    ),
)
STEELS = Kind(
    "materialproperties(03e)?rebar(data)?",
    (_name("Material", "Name"), Field("fy", "Fy", "MPa", required=True, blank=True)),
)
BAR_SIZES = Kind(
    "reinforcingbarsizes|rebarsizes",
    (
        _name("Name", "RebarID"),
        Field("diameter", "Diameter", "mm", required=True),
        Field("area", "Area", "mm²", required=True),
    ),
)
FRAME_ENDS = Kind(
    "connectivityframe",
    (_name("Frame"), Field("start", "JointI", required=True), Field("end", "JointJ", required=True)),
)
JOINTS = Kind(
    "jointcoordinates",
    (_name("Joint"), *(Field(f"global{axis}", f"Global{axis.upper()}", "mm", required=True) for axis in "xyz")),
)
_CONTROL = Kind("programcontrol", (_name("CurrUnits"),))


@dataclass
class SideTables:
    """Any of these may be missing or unreadable, which is reported and never stops the forces."""

    exports: list[Export]
    answers: Answers
    faults: list[str] = field(default_factory=list)

    @cached_property
    def model_units(self) -> dict[str, str]:
        """Only in an s2k file, which has no other units. A workbook's tables often differ from its Program Control."""
        if any(export.sheet.delimiter == "=" for export in self.exports):
            for values in self._rows(_CONTROL, {}):
                force, length, *_ = (*re.split(r"[,;]\s*", values["id"]), "")
                if parse_unit(f"{force}-{length}"):
                    return system_of(force, length)
        return {}

    def rows(self, kind: Kind) -> Iterator[Values]:
        """Each row's filled cells, with its table's title under "title"."""
        return self._rows(kind, self.model_units)

    def by_name(self, kind: Kind) -> dict[str, Values]:
        """Several tables may describe one thing. The first to give a value stands."""
        merged: dict[str, Values] = {}
        for values in self.rows(kind):
            titled = re.search(r"concrete (rectangular|circle)", values["title"], re.IGNORECASE)
            merged[values["id"]] = ({"shape": titled[0]} if titled else {}) | values | merged.get(values["id"], {})
        return merged

    def _rows(self, kind: Kind, assume: dict[str, str]) -> Iterator[Values]:
        for export in (export for export in self.exports if export.is_titled(kind.titles)):
            try:
                header = find_header(export.sheet, kind.fields)
                if header is None:
                    raise TableError("Its headings are not known.")
                header.require(kind.fields)
                # Units that the user gave for the forces say nothing about this table.
                records = list(RecordReader(header, Source([], {"decimal": self.answers.get("decimal", "")}), assume))
            except TableError as error:
                reason = error.messages[0]
                cause = reason.partition(". ")[0] + "." if isinstance(error, AmbiguousTableError) else reason
                self.faults.append(f"“{export.title}” could not be read. {cause}")
                continue
            for _, values in records:
                if values["id"]:
                    yield {key: value for key, value in values.items() if value not in ("", None)} | {
                        "title": export.title
                    }
