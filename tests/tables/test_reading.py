"""Tables as people save them. Every expected value is the one typed into the table, or its exact conversion."""

import codecs
from datetime import date
from io import BytesIO

import pytest
import xlsxwriter

from frpweb.tables import AmbiguousTableError, Field, TableError, read_table
from frpweb.tables.errors import quoted

FIELDS = (Field("name", "Case", required=True), Field("p", "P", "kN", required=True), Field("mx", "Mx", "kN·m"))
CLEAN = "Case,P (kN),Mx (kN·m)\nSótano,3450.5,-161\nWind east,1200,0.25\n"
EXPECTED = [{"name": "Sótano", "p": 3450.5, "mx": -161}, {"name": "Wind east", "p": 1200, "mx": 0.25}]


def values(data, fields=FIELDS, **options):
    return [record.values for record in read_table(data, fields, **options).records]


def refusal(data, **options):
    with pytest.raises(TableError) as caught:
        read_table(data, FIELDS, **options)
    return str(caught.value)


def workbook(fill):
    stream = BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        fill(book, book.add_worksheet())
    return stream.getvalue()


SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "big-endian mark": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "commas ending the rows": CLEAN.replace("161", "161,").replace("0.25", "0.25,"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "thousands commas": CLEAN.replace("3450.5", '"3,450.5"').replace("1200", '"1,200"'),
    "thousands points": "Case;P (kN);Mx (kN·m)\nSótano;3.450,5;-161\nWind east;1.200;0,25",
    "thousands spaces": CLEAN.replace("3450", "3\u202f450").replace("1200", "1'200"),
    "titles and gaps": "Tower A, level 2\n\nLoads\n" + CLEAN.replace("\n", "\n,,\n\n"),
    "case and order": "MX [KN-M],remark,CASE,p_kn\n-161,x,Sótano,3450.5\n0.25,,Wind east,1200",
    "row of units": "Case,P,Mx\n,N,kN-cm\nSótano,3450500,-16100\nWind east,1.2E+06,25",
    "persian digits": CLEAN.replace("3450.5", "۳٬۴۵۰٫۵").replace("1200", "\u200f١٢٠٠"),
    "typographic minus": CLEAN.replace("-161", "−161"),
    "accountant's minus": CLEAN.replace("-161", "(161)"),
    "decomposed accent": CLEAN.replace("ó", "o\u0301"),
    "units in cells": CLEAN.replace("1200", "1.2 MN"),
    "repeated headings": CLEAN.replace("Wind", "Case,P (kN),Mx (kN·m)\nWind"),
    "markdown": "```\n|Case|P (kN)|Mx (kN·m)|\n|---|--:|--:|\n| Sótano | 3450.5 | -161 |\n|Wind east|1200|0.25|\n```",
    "ranged right": "     Case  P (kN)  Mx (kN·m)\n   Sótano  3450,5       -161\nWind east    1200       0,25",
    "ranged left": "Case       P (kN)  Mx (kN·m)\nSótano     3450.5  -161\nWind east  1200    0.25",
    "single spaces": 'Case P (kN) Mx (kN·m)\nSótano 3450.5 -161\n"Wind east" 1200 0.25',
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it_reads_like_the_clean_one(name):
    assert values(SAVED[name]) == EXPECTED


@pytest.mark.parametrize(("name", "page"), [("طبقه اول", "cp1256"), ("Ветер", "cp1251"), ("Żółć łąka", "cp1250")])
def test_a_code_page_is_found_and_can_be_corrected(name, page):
    data = f"Case,P (kN)\n{name},5".encode(page)
    table = read_table(data, FIELDS)
    assert (table.records[0].values["name"], table.choices[0].selected) == (name, page)
    assert values(data, answers={"encoding": "cp1252"})[0]["name"] == name.encode(page).decode("cp1252", "replace")


@pytest.mark.parametrize(("number", "point", "comma"), [("3,450", 3450, 3.45), ("3.450", 3.45, 3450)])
def test_a_number_that_reads_two_ways_gets_a_question(number, point, comma):
    text = f"Case\tP (kN)\nA\t12\nB\t{number}"
    with pytest.raises(AmbiguousTableError, match=f"Row 3: “{number}” could mean"):
        read_table(text, FIELDS)
    assert [values(text, answers={"decimal": mark})[1]["p"] for mark in ("point", "comma")] == [point, comma]


def test_thousands_commas_are_not_taken_for_the_delimiter():
    assert values("Case\tP (N)\nA, left\t1,200,000") == [{"name": "A, left", "p": 1200}]


def test_a_later_row_settles_the_decimal_mark():
    assert [row["p"] for row in values("Case;P (kN)\nA;3.450\nB;12,5")] == [3450, 12.5]


def test_missing_units_are_asked_for_by_kind():
    with pytest.raises(AmbiguousTableError) as caught:
        read_table("Case,P,Mx\nA,10,10", FIELDS)
    answers = dict(zip((question.key for question in caught.value.questions), ("tonf", "kip·ft"), strict=True))
    assert values("Case,P,Mx\nA,10,10", answers=answers)[0] == pytest.approx(
        {"name": "A", "p": 98.0665, "mx": 13.55817948}
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,1,2\nB,abc,2", "Row 3: P (kN) “abc” is not a number"),
        ("A,1.5,2\nB,nan,2", "Row 3: P (kN) “nan” is not a usable number"),
        ("A,1.5,2\nB,1_000,2", "Row 3: P (kN) “1_000” is not a number"),
        ("A,1e999,2", "is not a usable number"),
        ("A,10²,2", "is not a number"),
        ("A,12 mm,2", "is not a number"),
        ("A,3450,5,\nB,1,2", "Row 2: it has 4 cells under 3 headings"),
        ("A,,2", "Row 2: P (kN) is empty"),
        ("A,3450,5,161", "Row 2: it has 4 cells under 3 headings"),
        ('A,1.5,2\nB,"2,5",2', "Row 3: P (kN) “2,5” does not fit the table's decimal mark (row 2 has “1.5”)"),
        ('A,"1,23,4",2', "is not a number"),
        ('"A,1,2\nB,3,4\nC,5,6', "Row 2: a quotation mark"),
        ("", "no rows below"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(rows, message):
    assert message in refusal("Case,P (kN),Mx (kN·m)\n" + rows)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Case,P (mm)\nA,1", "“mm” is not a force unit"),
        ("Case,P (kN),P (kip)\nA,1,2", "both headings for P"),
        ("Case,Mx (kN·m)\nA,1", "no column is headed “P”"),
        (b"", "empty"),
        (b"%PDF-1.7", "neither a text table nor an Excel workbook"),
        (b"PK\x03\x04 cut", "damaged or cut short"),
    ],
)
def test_what_is_not_the_table_is_refused(data, message):
    assert message in refusal(data)


def test_totals_are_left_out_and_reported():
    table = read_table("Storey,Case,P (kN)\nL1,A,5\nTotal,,5", FIELDS)
    assert len(table.records) == 1
    assert table.left_out == ["Headings that are not used: “Storey”.", "Row 3, which holds totals."]


def test_a_workbook_keeps_row_numbers_and_merged_names():
    def fill(book, sheet):
        sheet.write_row("C5", ["Case", "P (kN)"])
        sheet.merge_range("C6:C7", "Gravity")
        sheet.write_column("D6", [1.234, "۲۰"])
        sheet.write("G9", "a note beside the table")

    assert read_table(workbook(fill), FIELDS).records == [
        (6, {"name": "Gravity", "p": 1.234}),
        (7, {"name": "Gravity", "p": 20}),
    ]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda book, sheet: sheet.write_formula("D4", "=1/0", None, "#DIV/0!"),
        lambda book, sheet: sheet.write_formula("D4", "=2*3", None, ""),
        lambda book, sheet: sheet.write_datetime("D4", date(2024, 5, 12), book.add_format({"num_format": "d-mmm"})),
        lambda book, sheet: sheet.write_boolean("D4", True),
    ],
)
def test_a_cell_that_is_no_number_never_passes_as_blank(spoil):
    def fill(book, sheet):
        sheet.write_row("B3", ["Case", "P (kN)", "Mx (kN·m)"])
        sheet.write_row("B4", ["A", 1])
        spoil(book, sheet)

    assert "Row 4: Mx (kN·m)" in refusal(workbook(fill))


def test_two_fitting_sheets_get_a_question():
    def fill(book, sheet):
        for number, each in enumerate((sheet, book.add_worksheet("Revised"))):
            each.write_row("A1", ["Case", "P (kN)"])
            each.write_row("A2", ["A", number])

    assert "Which sheet" in refusal(workbook(fill))
    assert values(workbook(fill), answers={"sheet": "Revised"}) == [{"name": "A", "p": 1}]


def test_a_right_to_left_name_cannot_reorder_its_sentence():
    assert (quoted("C1"), quoted("ستون 1")) == ("“C1”", "“\u2068ستون 1\u2069”")
