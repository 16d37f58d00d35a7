"""The one door by which a file or a paste comes in."""

from dataclasses import dataclass, field

from frpweb.tables import limits
from frpweb.tables.cells import Sheet
from frpweb.tables.decoding import decode
from frpweb.tables.delimited import text_sheet
from frpweb.tables.errors import Answers, Choice, TableError
from frpweb.tables.workbook import is_workbook, workbook_sheets


@dataclass
class Source:
    """An opened file. `choices` gathers what was settled on the way, for the preview to offer again."""

    sheets: list[Sheet]
    answers: Answers
    choices: list[Choice] = field(default_factory=list)


def open_source(data: bytes | str, answers: Answers | None = None) -> Source:
    """Open a workbook, a text file or pasted text. The content decides which, never the file's name."""
    answers = answers or {}
    limits.check_size(len(data))
    if isinstance(data, bytes) and is_workbook(data):
        return Source(workbook_sheets(data), answers)
    text, code_page = (data, None) if isinstance(data, str) else decode(data, answers)
    if not text.strip():
        raise TableError("The table is empty.")
    return Source([text_sheet(text)], answers, [code_page] if code_page else [])
