"""What the two laboratory commands share: reading a file of tests, and printing blocks as Markdown."""

from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

import analysis
from frpweb.lab.layouts import LAYOUTS
from frpweb.lab.reading import read_tests
from frpweb.reports import blocks as b
from frpweb.reports.presenters import present
from frpweb.reports.viewing import Viewing
from frpweb.tables import AmbiguousTableError, TableError, limits


def add_file_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, nargs="?", help="tests as CSV or xlsx")
    parser.add_argument("--kind", choices=LAYOUTS, help="what the file holds")
    parser.add_argument("--source", default="not stated", help="who made the tests")
    parser.add_argument("--synthetic", action="store_true", help="the values were generated, not measured")
    parser.add_argument("--answer", action="append", default=[], metavar="KEY=VALUE", help="answer a question")


def series_in_file(options: dict[str, Any]) -> dict[str, Any]:
    file, kind = options["file"], options["kind"]
    if not kind:
        raise CommandError(f"Say what the file holds with --kind: {', '.join(LAYOUTS)}.")
    answers = dict(answer.partition("=")[::2] for answer in options["answer"])
    try:
        with file.open("rb") as stream:
            reading = read_tests(LAYOUTS[kind], stream.read(limits.MAX_BYTES + 1), answers)
    except OSError as error:
        raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
    except AmbiguousTableError as error:
        question = error.questions[0]
        values = " or ".join(value for value, _ in question.options)
        raise CommandError(f"{question.text} Answer with --answer {question.key}={values}.") from None
    except TableError as error:
        raise CommandError("\n".join(error.messages)) from None
    labels = {"name": "Supplied tests", "source": options["source"], "synthetic": options["synthetic"]}
    return {"kind": kind, "tests": reading.tests, **labels}


def report(data: dict[str, Any]) -> str:
    """The job's result as its page shows it, without the charts and the folded parts."""
    try:
        job = analysis.parse_job(data)
        return "\n\n".join(_markdown(present(job, analysis.run(job), Viewing())))
    except analysis.AnalysisError as error:
        raise CommandError(str(error)) from None


def _markdown(blocks: Sequence[b.Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case b.Section(folded=False):
                yield f"## {block.title}"
                yield from _markdown(block.blocks)
            case b.Summary():
                yield f"{block.text} {block.detail}"
            case b.Text() | b.Note():
                yield block.text
            case b.Bullets():
                yield "\n".join([f"{block.title}:\n"] * bool(block.title) + [f"- {item}" for item in block.items])
            case b.Facts():
                yield "\n".join(f"- {fact.label}: {fact.value}" for fact in block.facts)
            case b.Table():
                yield from filter(None, (block.title, _table(block), block.note))


def _table(table: b.Table) -> str:
    rule = ["--:" if getattr(heading, "numeric", False) else "---" for heading in table.headings]
    rows = [table.headings, rule, *(row.cells if isinstance(row, b.Row) else row for row in table.rows)]
    return "\n".join(f"| {' | '.join(str(getattr(cell, 'text', cell)) for cell in row)} |" for row in rows)
