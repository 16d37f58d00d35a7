import pytest

from frpweb.tables import TableError, read_load_grid

SI = {"force": "kN", "moment": "kN·m"}


def loads(text, units=SI):
    return [record.values for record in read_load_grid(text, units).records]


@pytest.mark.parametrize(
    "text",
    [
        "U1\t3450.5\t-161\t0",
        "U1;3450,5;−161;0",
        "U1 3450.5 -161 0",
        "My\tCase\tPu\tMx\n0\tU1\t3450.5\t-161",
        "Loads\n\nU1\t3,450.5\t-161\t0\n",
    ],
)
def test_a_paste_reads_with_or_without_headings(text):
    assert loads(text) == [{"name": "U1", "p": 3450.5, "mx": -161, "my": 0}]


def test_names_may_be_left_off():
    assert loads("3450\t161\t20") == [{"p": 3450, "mx": 161, "my": 20}]


def test_a_heading_overrides_the_grids_unit():
    # 1 kip·ft is 1.355818 kN·m.
    assert loads("P (kN)\tMx\n100\t100", {"force": "kip", "moment": "kip·ft"}) == [
        pytest.approx({"p": 100, "mx": 135.5818})
    ]


def test_torsion_and_working_are_not_taken_for_a_missing_moment():
    assert loads("P\tMx\tT (kNm)\n100\t50\t3") == [{"p": 100, "mx": 50}]
    assert loads("P\tMx\tMy\tCapacity (kNm)\n100\t50\t3\t90") == [{"p": 100, "mx": 50, "my": 3}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\t3450\t161\t20", "could be the cases' names or P"),
        ("Case\tP\tM2\tM3\nU1\t-3450\t1\t2", "signs and axes differ"),
        ("Case\tP\tMx top\nU1\t3450\t161", "not clear which moment"),
        ("LC\tNEd\tMEd,y\tMEd,z\nU1\t3450\t161\t20", "not clear which moment “MEd,y”"),
        ("Case\tP\tMajor (kNm)\nU1\t3450\t161", "not clear which moment “Major"),
        ("Case\tP\tMx\tMinor\n\tkN\tkN-m\tkN-m\nU1\t3450\t161\t20", "not clear which moment “Minor”"),
        ("Fall\tNormalkraft\tBiegung\nU1\t3450\t161", "neither numbers nor known headings"),
        ("U1,3450,161,0\nU2,3450,5,161,0", "Row 2: it has 5 cells"),
        ("U1\t3,450\t161", "could mean 3450 or 3.45"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(TableError, match=message):
        loads(text)
