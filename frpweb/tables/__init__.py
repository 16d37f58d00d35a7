"""Tables in and out: a forgiving reader of files and pastes that never guesses, and a safe writer."""

from frpweb.tables.errors import AmbiguousTableError, Answers, Choice, Problems, TableError
from frpweb.tables.headings import Field
from frpweb.tables.loads import LOAD_FIELDS, read_load_grid
from frpweb.tables.records import Record, Table, read_table
from frpweb.tables.writing import OutputTable, download, write_csv, write_xlsx

__all__ = [
    "LOAD_FIELDS",
    "AmbiguousTableError",
    "Answers",
    "Choice",
    "Field",
    "OutputTable",
    "Problems",
    "Record",
    "Table",
    "TableError",
    "download",
    "read_load_grid",
    "read_table",
    "write_csv",
    "write_xlsx",
]
