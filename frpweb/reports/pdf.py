"""Blocks as a PDF calculation package. All text reaches typst as JSON data, never as source."""

import datetime
import json
import threading
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import typst
from django.http import HttpResponse

from analysis import ENGINE_VERSION, AnalysisError, Job
from frpweb.downloads import attachment
from frpweb.reports.blocks import Block, Steps, walk
from frpweb.reports.charts import AnyChart, LazyChart
from frpweb.reports.fonts import missing_script_warnings, typst_fonts
from frpweb.reports.layout import Item, Layout, certainty_key
from frpweb.reports.viewing import Viewing
from frpweb.units import US

_TEMPLATE = Path(__file__).parent / "typst" / "report.typ"
# typst holds a whole document in memory, so those with hundreds of rows take turns.
_LARGE_REPORT = 1_500_000  # letters of JSON
_ONE_LARGE_REPORT = threading.Lock()


@dataclass(frozen=True)
class TitleBlock:
    """What every sheet carries. A report is a draft until `approved`."""

    project: str
    subject: str
    revision: int | str | None = None
    date: datetime.date | str | None = None
    originator: str = ""
    checker: str = ""
    approved: bool = False
    research: bool = False
    engine_version: str = ENGINE_VERSION
    digest: str = ""
    approved_on: datetime.date | None = None


@dataclass(frozen=True)
class Pdf:
    """`warnings` are also printed on the first sheet."""

    content: bytes
    warnings: tuple[str, ...] = ()

    def download(self, name: str) -> HttpResponse:
        return attachment(self.content, "application/pdf", name, "pdf")


def is_research(job: Job) -> bool:
    """A task that has no choice of basis follows no code either."""
    return getattr(getattr(job, "basis", None), "name", "research") == "research"


def render_pdf(blocks: Sequence[Block], viewing: Viewing, title: TitleBlock) -> Pdf:
    from frpweb.reports.plotting.for_print import chart_svg  # matplotlib takes a second to import.

    def chart(described: AnyChart | LazyChart) -> Item:
        try:
            built = described.build() if isinstance(described, LazyChart) else described
        except AnalysisError as error:
            return {"svg": "", "caption": f"This chart could not be drawn. {error}"}
        return {"svg": chart_svg(built, viewing.units), "caption": built.caption}

    report = {
        "title": asdict(title)
        | {"revision": str(title.revision or "–"), "date": _day(title.date), "approved_on": _day(title.approved_on)},
        "paper": "us-letter" if viewing.units == US else "a4",
        "parts": Layout(viewing, asdict, chart).items(blocks),
        "certainty_key": certainty_key() if any(isinstance(block, Steps) for block in walk(blocks)) else "",
    }
    warnings = missing_script_warnings(_texts(report))
    data = json.dumps(report | {"warnings": warnings}, ensure_ascii=False).encode(errors="replace").decode()
    with _ONE_LARGE_REPORT if len(data) > _LARGE_REPORT else nullcontext():
        content = typst.compile(_TEMPLATE, font_paths=typst_fonts(), sys_inputs={"report": data})
    assert isinstance(content, bytes)
    return Pdf(content, tuple(warnings))


def _day(date: datetime.date | str | None) -> str:
    return f"{date.day} {date:%b %Y}" if isinstance(date, datetime.date) else date or ""


def _texts(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list | tuple):
        for part in data.values() if isinstance(data, dict) else data:
            yield from _texts(part)
