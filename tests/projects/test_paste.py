import pytest
from django.urls import reverse


@pytest.fixture
def paste(engineer_client, project):
    def send(text, start="name", grid="loads", **fields):
        data = {"text": text, "start": start, "grid": grid, **fields}
        return engineer_client.post(reverse("projects:paste", args=[project.pk]), data).json()

    return send


@pytest.mark.parametrize(
    "text",
    [
        "U1\t3450.5\t-161\r\n",
        "Case\tP\tMx\nU1\t3,450.5\t−161\n",
        "mx;LOAD CASE;p\n-161;U1;3450,5",
        "Case\tP (N)\tMx (N·m)\nU1\t3450500\t-161000",
        "U1\t۳۴۵۰٫۵\t-۱۶۱",
    ],
)
def test_a_block_reads_alike_however_it_was_saved(paste, text):
    assert paste(text)["rows"] == [{"name": "U1", "p": "3450.5", "mx": "-161"}]


def test_bare_numbers_fill_the_columns_that_they_were_pasted_over(paste):
    assert paste("10\t20\n30\t40", start="mx")["rows"] == [{"mx": "10", "my": "20"}, {"mx": "30", "my": "40"}]
    assert paste("1,5\n\n2,25\n", start="my")["rows"] == [{"my": "1.5"}, {"my": ""}, {"my": "2.25"}]
    assert paste("-150\t150\t314", start="x", grid="bars")["rows"] == [{"x": "-150", "y": "150", "area": "314"}]


def test_numbers_are_in_the_pages_units_unless_a_heading_says_otherwise(paste):
    assert paste("U1\t100\t50.25", typed_in="us")["rows"] == [{"name": "U1", "p": "100", "mx": "50.25"}]
    converted = paste("Case\tP (kN)\nU1\t444.82216152605", typed_in="us")
    assert (converted["rows"][0]["p"], converted["notes"]) == ("100", ["Converted from kN."])


def test_an_ambiguous_number_gets_a_question(paste):
    question = paste("U1\t3,450")["question"]
    readings = {
        paste("U1\t3,450", **{f"answer-{question['key']}": answer})["rows"][0]["p"] for answer, _ in question["options"]
    }
    assert readings == {"3450", "3.45"}


def test_dead_and_live_rows_are_not_taken_as_factored(paste):
    pasted = paste("Dead\t900\nLL\t400\nWind\t50")
    assert [row.get("kind") for row in pasted["rows"]] == ["dead", "live", None]
    assert "will be factored" in pasted["notes"][0]


@pytest.mark.parametrize(
    ("text", "start", "words"),
    [
        ("U1\t10\nU2\tten", "name", "Row 2"),
        ("10\nten", "mx", "Row 2"),
        ("Case\tP\tKind\nU1\t10\tsnow", "name", "Row 2: “snow” is not a kind"),
        ("1\t2\t3", "mx_other", "only 2 fit"),
    ],
)
def test_a_fault_names_its_row(paste, text, start, words):
    assert words in paste(text, start)["errors"][0]


def test_a_row_of_totals_is_pointed_out(paste):
    assert "looks like a sum" in paste("U1\t900\nU2\t400\nTotal\t1300")["notes"][0]
