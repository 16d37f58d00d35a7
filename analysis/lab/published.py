"""The published tests, with their credits. Only inputs and measurements are here; the engine makes the predictions."""

from dataclasses import dataclass
from functools import cache

from analysis.lab.beam_specimens import ShearBeam
from analysis.lab.column_specimens import BentColumn, EccentricColumn
from analysis.lab.series import BentColumns, EccentricColumns, Series, ShearBeams

_AS_TABULATED = "as tabulated in Amirkabir J. Civil Eng. 51(6), 1241–1260"


@dataclass(frozen=True)
class Study:
    """`assumed` are inputs that the source does not give. `fitted_to` says, by method, how it used these tests."""

    key: str
    series: Series
    description: str
    assumed: tuple[str, ...] = ()
    fitted_to: tuple[tuple[str, str], ...] = ()  # (a model or a correction, remark)


LEFT_OUT = (
    "Bousias et al. (2004), two columns: the table that we have lacks their axial load, without which there is no "
    "moment to predict.",
    "Youcef et al., three columns: the printed steel ratio, 0.26 %, cannot carry the measured loads, so it is taken "
    "to be a misprint.",
    "Hadi (2006), three columns, and Eid et al. (2009), two cylinders: Moodi et al. print their results but not "
    "their inputs.",
    "The 76 cylinders of Moodi et al. and the 87 beams of Kamali et al.: neither database is available to us, so "
    "neither fit can be repeated, and no deflection law is compared with tests here.",
)


@cache
def published() -> tuple[Study, ...]:
    return _wu_and_jiang(), _iacobucci(), _el_sayed(), _punurai(), _sharbatdar()


def study(key: str) -> Study:
    return next(each for each in published() if each.key == key)


def _wu_and_jiang() -> Study:
    sheet = {"thickness": 0.167, "modulus": 254_000, "rupture_strain": 0.0184, "diameter": 150}
    measured = {(1, 28.7): (1008, 909, 795, 762, 663, 455), (2, 30.1): (1577, 1449, 1309, 1183, 856, 692)}
    tests = [
        {"name": f"{plies}-ply, e = {offset}", "plies": plies, "fc": fc, "eccentricity": offset, "load": load}
        for (plies, fc), loads in measured.items()
        for offset, load in zip(range(0, 60, 10), loads, strict=True)
    ]
    return Study(
        "wu-jiang",
        EccentricColumns(
            name="Wu and Jiang",
            source="Y.-F. Wu and C. Jiang (2013), Composite Structures 98, 228–241, as tabulated by Moodi, Mousavi "
            "and Ghasemi (2018)",
            tests=tuple(EccentricColumn.model_validate(test | sheet) for test in tests),
        ),
        "Twelve plain cylinders of 150 mm diameter in one or two plies of carbon, loaded at eccentricities of "
        "0 to 50 mm.",
        assumed=("Corrected: the rupture strain is printed as 0.184 % and is taken as 1.84 %.",),
        fitted_to=(("moodi", "Moodi et al. fitted this correction to these same tests."),),
    )


def _iacobucci() -> Study:
    shared = {"width": 305, "depth": 305, "corner_radius": 16, "thickness": 1.0, "modulus": 76_350, "strength": 962}
    bars = {"bar_count": 8, "bar_area": 300, "bar_inset": 55, "fy": 465}
    keys = ("name", "fc", "plies", "axial_load", "moment")
    rows = (
        ("IA2", 36.5, 1, 1290, 229),
        ("IA3", 36.9, 2, 2231, 233),
        ("IA4", 36.9, 1, 2231, 218),
        ("IA5", 37.0, 3, 2237, 260),
        ("IA6", 37.0, 2, 1308, 246),
    )
    return Study(
        "iacobucci",
        BentColumns(
            name="Iacobucci et al.",
            source=f"Iacobucci et al., {_AS_TABULATED}",
            tests=tuple(BentColumn.model_validate(dict(zip(keys, row, strict=True)) | shared | bars) for row in rows),
        ),
        "Five reinforced columns, 305 mm square, in one to three plies of carbon, bent to failure under a constant "
        "axial load. The prediction is the moment at that load; on the code basis, whose axial cap lies below some of "
        "these loads, it is the moment at the test's eccentricity.",
        assumed=(
            "Fitted: eight bars with centres 55 mm from the face. The source gives only the steel ratio, and this "
            "layout reproduces its calculated moments.",
        ),
    )


def _biaxial(name: str, **inputs: float) -> EccentricColumn:
    shared = {"name": name, "thickness": 0.381, "modulus": 65_400, "bar_count": 4}
    return EccentricColumn.model_validate(shared | inputs)


def _el_sayed() -> Study:
    section = {"width": 120, "depth": 150, "corner_radius": 10, "fc": 20, "strength": 870}
    bars = {"bar_area": 0.015 * 120 * 150 / 4, "bar_inset": 20, "fy": 550}
    return Study(
        "el-sayed-el-maaddawy",
        EccentricColumns(
            name="El Sayed and El Maaddawy",
            source=f"M. El Sayed and T. El Maaddawy (2011), Materials and Structures 44(1), 299–311, {_AS_TABULATED}",
            tests=(_biaxial("M-R", **section, **bars, eccentricity_x=43.1, eccentricity=49.9, load=171.5),),
        ),
        "One reinforced column, 120 × 150 mm, in one ply of carbon, loaded off both axes.",
        assumed=("Assumed: four corner bars with centres 20 mm from the faces.",),
    )


def _punurai() -> Study:
    section = {"width": 76, "depth": 76, "corner_radius": 5, "fc": 39.9, "strength": 894}
    bars = {"bar_area": 0.049 * 76 * 76 / 4, "bar_inset": 19, "fy": 400}
    return Study(
        "punurai",
        EccentricColumns(
            name="Punurai et al.",
            source=f"Punurai et al. (2013), {_AS_TABULATED}",
            tests=tuple(
                _biaxial(f"P{plies}", **section, **bars, plies=plies, eccentricity_x=50.8, eccentricity=50.8, load=load)
                for plies, load in ((1, 43.6), (2, 45.0))
            ),
        ),
        "Two reinforced columns, 76 mm square, in one and two plies of carbon, loaded off both axes.",
        assumed=(
            "Assumed: four corner bars with centres 19 mm from the faces, and a corner radius of 5 mm.",
            "Assumed: no second-order moment. The specimens were slender, but the source gives no length.",
        ),
    )


def _sharbatdar() -> Study:
    beam = {"width": 200, "effective_depth": 230, "fc": 38}
    main = {"main_material": "steel", "main_area": 763, "main_modulus": 200_000, "main_strength": 480}
    steel = {"stirrup_material": "steel", "stirrup_modulus": 200_000, "stirrup_strength": 260}
    carbon = {"stirrup_material": "frp", "stirrup_modulus": 235_000, "stirrup_strength": 3550}
    tests = (
        {"name": "BSV", "stirrup_area": 56.5, "spacing": 150, "shear": 86.1} | steel,
        {"name": "BFV", "stirrup_area": 12, "spacing": 115, "shear": 137.8} | carbon,
        {"name": "BFI", "stirrup_area": 6, "spacing": 85, "angle": 70, "shear": 126.3} | carbon,
    )
    return Study(
        "sharbatdar",
        ShearBeams(
            name="Sharbatdar et al.",
            source="M. K. Sharbatdar, A. Dalvand and A. Hamzenezhadi (2013), hand-made FRP stirrups in RC beams",
            tests=tuple(ShearBeam.model_validate(test | beam | main) for test in tests),
        ),
        "Three beams with steel main bars: one with steel stirrups, and two with hand-made carbon stirrups.",
        assumed=(
            "Fitted: the effective depth of 230 mm, which reproduces the paper's stirrup share for BSV.",
            "Assumed: a bend radius of three bar diameters. BFI is taken as built, at 70°, not as designed, at 60°.",
        ),
        fitted_to=(("stirrup-strain-0.008", "The paper drew this strain from these same tests."),),
    )
