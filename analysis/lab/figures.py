"""A paper's table beside the engine's figures. The outcome follows from the figures and is never stated."""

from collections.abc import Iterable

from analysis.lab.validation_job import Figure, PaperTable


def compared(paper: str, title: str, figures: Iterable[Figure], tolerance: float, remark: str = "") -> PaperTable:
    figures = tuple(figures)
    largest = max(abs(figure.difference) for figure in figures)
    return PaperTable(
        paper=paper,
        title=title,
        outcome="reproduced" if largest <= tolerance else "not-reproduced",
        tolerance=tolerance,
        largest_difference=largest,
        remark=remark,
        figures=figures,
    )


def cannot_be_run(paper: str, title: str, remark: str) -> PaperTable:
    return PaperTable(paper=paper, title=title, outcome="cannot-be-run", remark=remark)
