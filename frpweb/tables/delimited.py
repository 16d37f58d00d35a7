"""Text to rows: finds what parts the cells, and splits on it."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from frpweb.tables import limits
from frpweb.tables.cells import Cell, Row, Sheet
from frpweb.tables.errors import TableError
from frpweb.tables.numbers import is_number
from frpweb.tables.spaced import spaced_rows

_DELIMITERS = "\t;|,؛،"  # in order of preference
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_MARKDOWN_RULE = re.compile(r"^(?:```\w{0,20}|\| ?:?---[-:| ]{0,2000})$", re.MULTILINE)
_PARTING_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_SAMPLE_LINES = 100
_MAX_LINE = 100_000


def lines_of(text: str) -> Iterator[str]:
    return (match[0] for match in _LINE.finditer(text))


def text_sheet(text: str, first_row: int = 1) -> Sheet:
    text = re.sub(r"\r{1,2}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x00\x1a"))
    limits.check_rows(text.count("\n"))
    text = _MARKDOWN_RULE.sub("", text)
    if any(len(line) > _MAX_LINE for line in lines_of(text)):
        raise TableError(f"A line is longer than the limit of {_MAX_LINE:,} characters, so this is not a table.")
    declared = re.match(r'"?sep=([\t;|,])"?[ ;,\t]*(?=\n)', text, re.IGNORECASE)
    body = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else _find_delimiter(body)
    return Sheet("", lambda: _rows(body, delimiter, first_row), delimiter, body)


def _find_delimiter(text: str) -> str:
    """The right delimiter is the one that leaves the most numbers whole."""
    sample = list(islice((line.strip("\n")[:2000] for line in lines_of(text) if line.strip()), _SAMPLE_LINES))
    scores = {}
    for delimiter in _DELIMITERS:
        rows = [
            next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in sample if delimiter in line
        ]
        split = [row for row in rows if len(row) > 1]
        scores[delimiter] = (sum(is_number(cell) for row in split for cell in row), len(split))
    best = max(scores, key=lambda delimiter: scores[delimiter])
    rival = max("\t;|", key=lambda delimiter: scores[delimiter])
    # Splitting "1,200,000" makes numbers too, but such commas part neither the headings nor any name.
    is_stray = scores[rival][1] > scores[best][1] or not any(map(_PARTING_COMMA.search, sample))
    if best == "," and scores[rival][0] and is_stray:
        return rival
    numbers, split_lines = scores[best]
    spaced = [[is_number(cell) for cell in line.split()] for line in sample]
    spaced_numbers = sum(map(sum, spaced))
    if not split_lines or (not numbers and spaced_numbers > split_lines and 2 * split_lines < len(sample)):
        return " "
    if best == "," and spaced_numbers >= numbers:
        data = (line for line, kinds in zip(sample, spaced, strict=True) if 2 * sum(kinds) >= len(kinds))
        with_commas = [line for line in data if "," in line]
        if with_commas and not any(map(_PARTING_COMMA.search, with_commas)):
            return " "  # its commas are inside the numbers
    return best


def _rows(text: str, delimiter: str, first_row: int) -> Iterator[Row]:
    if delimiter == " ":
        yield from spaced_rows(enumerate(lines_of(text), first_row))
        return
    reader = csv.reader(lines_of(text), delimiter=delimiter, skipinitialspace=True)
    done = 0
    try:
        for record in reader:
            # A lone quotation mark would otherwise swallow the rows after it.
            if reader.line_num > done + 1 and any(delimiter in cell.partition("\n")[2] for cell in record):
                raise csv.Error
            cells: list[Cell] = [cell.strip() for cell in record]
            if any(cells):
                yield first_row + done, cells
            done = reader.line_num
    except csv.Error:
        raise TableError(f"Row {first_row + done}: a quotation mark opens a cell and is not closed.") from None
