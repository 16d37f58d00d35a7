"""Sections from a workbook. Bar positions are worked by hand from cover + tie + half a bar."""

import pytest

from frpweb.imports.details import apply_details
from frpweb.imports.forces.reading import read_forces
from tests.imports.etabs import etabs_tables, workbook_of

REINFORCING = "Frame Section Property Definitions - Concrete Column Reinforcing"


def sections(tables):
    return [member.section for member in read_forces(workbook_of(tables)).members]


def test_bars_ties_and_materials_come_through_their_tables():
    real, placeholder, *_ = sections(etabs_tables(4, mixed=True))
    assert "bar_size" in real.details
    assert placeholder.details == {"shape": "rectangle", "width": 400, "depth": 550, "fc": 26, "fy": 420}
    column, layout = apply_details({}, placeholder.details | placeholder.placeholder_bars)
    assert layout == {
        "cover": 35,
        "along_width": 3,
        "along_depth": 4,
        "tie_size": "Ø10",
        "bar_size": "Ø18",
        "corner_bar_size": "Ø22",
    }
    bars = {(bar["x"], bar["y"]): round(bar["area"]) for bar in column["bars"]}
    # Corner bars lie 35 + 10 + 11 mm in, the others 35 + 10 + 9; the 3-direction count runs along the width.
    assert (len(bars), bars[144, 219], bars[0, 221], bars[-144, -219]) == (10, 380, 254, 380)
    assert column["ties"] == pytest.approx(
        {"area": 78.54, "spacing": 150, "fy": 280, "legs_x": 2, "legs_y": 3}, rel=1e-4
    )


def test_a_bar_size_is_a_name_to_look_up():
    tables = etabs_tables(1)
    tables["Reinforcing Bar Sizes"][3] = [18, 19.5, 3.0]
    column, layout = apply_details({}, sections(tables)[0].details)
    assert ({round(bar["area"]) for bar in column["bars"]}, layout) == ({300, 380}, None)


@pytest.mark.parametrize(
    ("missing", "lacking"),
    [
        ("Reinforcing Bar Sizes", "bar_size"),
        (REINFORCING, "bar_size"),
        ("Material Properties - Concrete Data", "fc"),
        ("Material Properties - Rebar Data", "fy"),
        ("Frame Section Property Definitions - Concrete Rectangular", "width"),
    ],
)
def test_any_table_may_be_missing(missing, lacking):
    tables = etabs_tables(1)
    del tables[missing]
    details = sections(tables)[0].details
    assert details
    assert lacking not in details


def test_a_spoilt_table_or_value_is_reported_and_the_forces_still_come():
    tables = etabs_tables(1)
    tables["Material Properties - Concrete Data"][2][1] = 4000
    tables["Material Properties - Rebar Data"][1] = ["", "", ""]
    forces = read_forces(workbook_of(tables))
    assert not {"fc", "fy"} & forces.members[0].section.details.keys()
    assert "between 7 and 150 MPa" in forces.members[0].section.remarks[0]
    assert "Rebar Data” could not be read" in forces.warnings[0]


def test_unique_names_join_tables_whether_text_or_numbers():
    tables = etabs_tables(2)
    assigned = tables["Frame Assignments - Section Properties"]
    assigned[:] = [row[2:] for row in assigned[:2]] + [[int(row[2]), *row[3:]] for row in assigned[2:]]
    assert [section.name for section in sections(tables)] == ["C450X450", "C500X500"]


def test_a_sap2000_workbook_tells_columns_from_beams():
    def table(*lines):
        return [line.split(",") for line in lines]

    forces = read_forces(
        workbook_of(
            {
                "Element Forces - Frames": table(
                    "Frame,Station,OutputCase,CaseType,P,M2,M3",
                    "Text,ft,Text,Text,Kip,Kip-ft,Kip-ft",
                    *(f"{frame},10,U,Combination,-100,1,2" for frame in "123"),
                ),
                "Connectivity - Frame": table("Frame,JointI,JointJ", "Text,Text,Text", "1,a,b", "2,b,c", "3,a,b"),
                "Joint Coordinates": table(
                    "Joint,GlobalX,GlobalY,GlobalZ", "Text,ft,ft,ft", "a,0,0,0", "b,0,0,10", "c,10,0,10"
                ),
                "Frame Section Assignments": table(
                    "Frame,SectionType,AnalSect,MatProp",
                    "Text,Text,Text,Text",
                    "1,Circle,P24,Default",
                    "3,Circle,P24,A36",
                ),
                "Frame Section Properties 01 - General": table(
                    "SectionName,Material,Shape,t3,t2", "Text,Text,Text,ft,ft", "P24,4000Psi,Circle,2,"
                ),
                "Frame Section Properties 02 - Concrete Column": table(
                    "SectionName,RebarMatL,RebarMatC,ReinfConfig,LatReinf,Cover,NumBarsCirc,BarSizeL,BarSizeC,SpacingC,ReinfType",
                    "Text,Text,Text,Text,Text,in,Unitless,Text,Text,in,Text",
                    "P24,G60,G60,Circular,Spiral,1.5,8,#9,#4,3,Check",
                ),
                "Material Properties 03b - Concrete Data": table("Material,Fc", "Text,Kip/ft2", "4000Psi,576"),
                "Material Properties 03e - Rebar Data": table("Material,Fy", "Text,Kip/in2", "G60,60"),
            }
        )
    )
    assert [member.doubt for member in forces.members] == ["", "not upright", "not concrete"]
    column, layout = apply_details({}, forces.members[0].section.details)
    assert column["section"] == {"shape": "circle", "diameter": 609.6}
    assert (column["concrete"]["fc"], column["steel"]["fy"]) == pytest.approx((27.579, 413.685), rel=1e-5)
    assert layout == {"cover": 38.1, "count": 8, "tie_size": "#4", "bar_size": "#9"}
    assert "transverse" not in column  # a spiral's higher φ is the engineer's to claim
