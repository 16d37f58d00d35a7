import pytest

from analysis.core.working import Working
from frpweb.reports.equations.mathml import mathml
from frpweb.reports.equations.notation import pieces, symbol, typeset
from frpweb.reports.equations.worked import work_out
from frpweb.units import SI, US
from tests.reports.reading import plain


def last_step(work):
    return work.groups()[-1].steps[-1]


def lines_of(work, units, currency=""):
    worked = work_out(last_step(work), units, currency)
    return [plain(line) for line in (*worked.lines, worked.result)]


@pytest.mark.parametrize(
    ("name", "text"), [("eps_ccu", "ε_ccu"), ("phiP_max", "ϕP_max"), ("f_c", "f′_c"), ("DC_bare", "D/C_bare")]
)
def test_symbols(name, text):
    assert plain(symbol(name)) == text


@pytest.mark.parametrize(
    ("equation", "text"),
    [
        ("a - (b - c)", "a−(b−c)"),
        ("a * (b + c) * 2", "a (b+c)×2"),
        ("(a * b)**2", "(a b)^{2}"),
        ("(-a)**2", "(−a)^{2}"),
        ("-a**2", "−a^{2}"),
        ("a / (b * c)", "{a}/{b c}"),
        ("a / b / c", "{a}/{b c}"),
        ("2 * (1 / 3)", "2×{1}/{3}"),
        ("a * -b", "a (−b)"),
        ("abs(a)**(1 / 3)", "(|a|)^{1/3}"),
    ],
)
def test_brackets_keep_the_meaning(equation, text):
    assert plain(typeset(equation)) == text


def test_a_long_equation_breaks_into_pieces_that_fit_a_line():
    terms = " + ".join(f"alpha_{n} * beta_{n}" for n in range(30))
    assert max(piece.width for piece in pieces(typeset(f"sqrt(({terms}) / (2 * A_g))"))) <= 60


def test_mathml_has_real_roots_and_fractions():
    assert "<msqrt><mfrac>" in mathml(typeset("sqrt(h / b)"))


def test_an_empirical_step_keeps_its_own_units_and_gives_both_results():
    work = Working()
    work.given("MPa", f_c=28.0)
    work.derive("E_c", "4700 * sqrt(f_c)", "MPa", "Modulus", empirical=True)
    # 4700 × 5.2915 = 24,870 MPa, and 24,870 / 6.894757 = 3,607 ksi.
    assert lines_of(work, US)[1:] == ["=4700×√{28 MPa}", "=24,870 MPa", "=3,607 ksi"]


def test_feet_and_inches_are_never_mixed_in_one_sum():
    work = Working()
    work.given("kN·m", M=US.store(100, "kN·m"))
    work.given("kN", P=US.store(400, "kN"))
    work.derive("e", "M / P", "mm", "Eccentricity")
    assert lines_of(work, US)[1:] == ["={1,200 kip·in}/{400 kip}", "=3 in"]


def test_a_difference_of_near_numbers_gets_more_digits():
    work = Working()
    work.given("MPa", a=28.123456789, b=28.023333333)
    work.derive("d", "a - b", "MPa", "Difference")
    # Six figures would give 28.1235 − 28.0233 = 0.1002.
    assert lines_of(work, SI)[1:] == ["=28.12346 MPa−28.02333 MPa", "=0.1001 MPa"]


def test_forces_that_balance_print_as_zero():
    work = Working()
    work.given("kN", C_c=490.119004, F_s=-490.119)
    work.derive("P_n", "C_c + F_s", "kN", "Axial strength")
    assert lines_of(work, SI)[-1] == "=0 kN"


def test_a_negative_number_is_bracketed():
    work = Working()
    work.given("kN", a=-3.0, b=-2.0)
    work.derive("c", "a * b / b - b", "kN", "Force")
    assert lines_of(work, SI)[1] == "={(−3 kN)×(−2 kN)}/{−2 kN}−(−2 kN)"
