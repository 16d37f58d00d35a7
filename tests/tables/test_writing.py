from io import BytesIO

import openpyxl
import pytest
from django.http import Http404

from frpweb.tables import Field, OutputTable, download, read_table, write_csv, write_xlsx

NAMES = ["=1+1", "-1.0EX", "+A", "@SUM(A1)", "'=quoted", 'a "b", c', "ستون", "007"]
TABLE = OutputTable("Loads: [all]", ["Case", "P (kN)"], [[name, -1.234] for name in NAMES], titles=["=Tower"])


def test_names_stay_text_and_numbers_stay_numbers_in_a_workbook():
    sheet = openpyxl.load_workbook(BytesIO(write_xlsx([TABLE]))).active
    assert sheet["A1"].data_type == "s"
    rows = list(sheet.iter_rows(min_row=4))
    assert [(name.value, name.data_type, p.value) for name, p in rows] == [(name, "s", -1.234) for name in NAMES]


def test_no_csv_name_starts_like_a_formula():
    lines = write_csv(TABLE).decode("utf-8-sig").splitlines()
    assert not any(line.startswith(("=", "+", "-", "@")) for line in lines)
    assert lines[2] == "'=1+1,-1.234"


def test_a_csv_file_reads_back():
    records = read_table(write_csv(TABLE), [Field("name", "Case"), Field("p", "P", "kN")]).records
    assert [record.values for record in records] == [{"name": name, "p": -1.234} for name in NAMES]


def test_a_download_is_named_safely():
    assert download('a"\r\n/b', "csv", [TABLE])["Content-Disposition"] == 'attachment; filename="a----b.csv"'
    with pytest.raises(Http404):
        download("a", "exe", [TABLE])
