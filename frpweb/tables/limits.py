"""How much a table may hold. Each limit is tested before the work that it guards."""

from frpweb.tables.errors import TableError

MEGABYTE = 1024 * 1024
MAX_BYTES = 64 * MEGABYTE
MAX_UNPACKED_BYTES = 600 * MEGABYTE
MAX_ROWS = 600_000
MAX_CELLS = 20_000_000
MAX_COLUMNS = 1_000
MAX_SHEETS = 1_000

SUMMARY = (
    f"Up to {MAX_BYTES // MEGABYTE} MB a file ({MAX_UNPACKED_BYTES // MEGABYTE} MB unpacked) "
    f"and {MAX_ROWS:,} rows a table."
)
_ADVICE = "Export only the tables, members and combinations that you need."


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TableError(f"The file is larger than the limit of {MAX_BYTES // MEGABYTE} MB. {_ADVICE}")


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise TableError(
            f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB. {_ADVICE}"
        )


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise TableError(f"The table is longer than the limit of {MAX_ROWS:,} rows. {_ADVICE}")


def check_sheets(count: int) -> None:
    if count > MAX_SHEETS:
        raise TableError(f"The file has more than the limit of {MAX_SHEETS:,} sheets or tables. {_ADVICE}")


def check_workbook_cells(count: int) -> None:
    if count > 2 * MAX_CELLS:
        raise TableError(f"The workbook's sheets spread over more than the limit of {2 * MAX_CELLS:,} cells. {_ADVICE}")


def check_extent(rows: int, columns: int) -> None:
    check_rows(rows)
    if columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise TableError(
            f"The table spreads over more than the limit of {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. "
            "Delete any stray cells far to its right or below it."
        )
