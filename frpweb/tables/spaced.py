"""Text whose cells are parted by blanks: printed in fixed columns, or simply typed with spaces."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from frpweb.tables.cells import Cell, Row
from frpweb.tables.numbers import is_number

# A quoted name stays whole, and a bracketed unit stays with its heading.
_WORD = re.compile(r'"([^"]{0,200})"|(\S+(?: [(\[][^\d\s()\[\]][^()\[\]]{0,12}[)\]])?)')
_PHRASE = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[\s=_+|-]*")
_SAMPLE_LINES = 40
Spans = list[tuple[int, int | None]]


def spaced_rows(lines: Iterable[tuple[int, str]]) -> Iterator[Row]:
    """Where the cells line up under their headings, a cell may be blank and a name may hold spaces."""
    filled = ((number, line.rstrip()) for number, line in lines if not _RULE.fullmatch(line))
    sample = list(islice(filled, _SAMPLE_LINES))
    spans = _find_spans([line for _, line in sample])
    for number, line in chain(sample, filled):
        yield number, _sliced(line, spans) or _split(line, len(spans))


def _split(line: str, width: int) -> list[Cell]:
    words: list[Cell] = [quoted or plain for quoted, plain in _WORD.findall(line)]
    return _PHRASE.findall(line) if len(words) != width and len(_PHRASE.findall(line)) == width else words


def _sliced(line: str, spans: Spans) -> list[Cell]:
    """Nothing, if a boundary would cut through a word or a cell would hold a gap."""
    if any(end and line[end - 1 : end].strip() and line[end : end + 1].strip() for _, end in spans):
        return []
    cells = [line[start:end].strip() for start, end in spans]
    return [] if any("  " in cell for cell in cells) else [*cells]


def _find_spans(lines: list[str]) -> Spans:
    """The columns of the line of headings, ranged right or left, under which the lines of numbers fit."""
    numeric = [index for index, line in enumerate(lines) if sum(map(is_number, line.split()[-3:])) > 1]
    if not numeric:
        return []
    best: Spans = []
    for heading in lines[max(numeric[0] - 3, 0) : numeric[0]]:
        for pattern in (_WORD, _PHRASE):
            words = list(pattern.finditer(heading))
            ends, starts = [word.end() for word in words[:-1]], [word.start() for word in words[1:]]
            for edges, side in ((ends, -1), (starts, 0)):
                spans: Spans = [(start or 0, end) for start, end in pairwise([0, *edges, None])]
                fitting = sum(_lines_up(lines[index], spans, edges, side) for index in numeric)
                if len(spans) > max(len(best), 1) and 2 * fitting > len(numeric):
                    best = spans
    return best


def _lines_up(line: str, spans: Spans, edges: list[int], side: int) -> bool:
    cells = _sliced(line, spans)
    touching = zip(cells[:-1] if side else cells[1:], edges, strict=False)
    return bool(cells) and all(cell == "" or line[edge + side : edge + side + 1].strip() for cell, edge in touching)
