import zipfile
from io import BytesIO

import pytest

from frpweb.tables import TableError, limits, read_table
from tests.tables.test_reading import FIELDS, refusal, workbook


def test_the_limits_are_well_above_real_use():
    assert limits.MAX_BYTES >= 50 * limits.MEGABYTE
    assert limits.MAX_ROWS > 500_000


def test_a_file_beyond_a_limit_is_refused():
    assert "limit of 64 MB" in refusal(bytes(limits.MAX_BYTES + 1))
    assert "limit of 600,000 rows" in refusal("Case,P (kN)\n" + "A,1\n" * limits.MAX_ROWS)
    assert "longer than the limit" in refusal("Case,P (kN)\n" + "A," * 60_000)


def test_a_workbook_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    stream = BytesIO(workbook(lambda book, sheet: sheet.write("A1", "Case")))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2 * limits.MEGABYTE))
    assert "unpacks to more than" in refusal(stream.getvalue())


@pytest.mark.parametrize("stray", ["XFD1048576", "B1048576", "XFD3", "ZZ99000"])
def test_a_stray_far_cell_is_refused_before_its_rectangle_is_loaded(stray):
    def fill(book, sheet):
        sheet.write_row("A1", ["Case", "P (kN)"])
        sheet.write(stray, 1)

    assert "limit" in refusal(workbook(fill))


def test_a_far_cell_that_only_has_a_format_does_no_harm():
    def fill(book, sheet):
        sheet.write_row("A1", ["Case", "P (kN)"])
        sheet.write_row("A2", ["A", 1])
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))

    assert len(read_table(workbook(fill), FIELDS).records) == 1


def test_messages_stop_after_a_screenful():
    with pytest.raises(TableError) as caught:
        read_table("Case,P (kN)\n" + "A,x\n" * 500, FIELDS)
    assert len(caught.value.messages) == 21
