"""The answer in one sentence, and the remarks that must be read with it."""

from collections.abc import Sequence

from analysis.columns.cautions import NOT_A_CODE_DESIGN
from analysis.columns.result import GOVERNS, DesignResult, Option
from frpweb.reports.blocks import Block, Bullets, Note, Summary
from frpweb.reports.columns.shown import Shown, wrap_words


def check_verdict(shown: Shown) -> list[Block]:
    result = shown.result
    failed = [_lower(check.title) for check in result.checks if check.status == "failed"]
    detail = [f"Failed: {', '.join(failed)}." if failed else "", shown.units.translate(result.reason or "")]
    detail += [_governing(shown), _not_checked(shown)]
    summary = Summary(
        f"{shown.wrap or 'Bare column'}, {_ratio(shown, result.dc)}",
        "passed" if result.passed else "failed",
        _join(detail),
    )
    return [summary, *_remarks(shown, result.warnings, result.advice)]


def design_verdict(result: DesignResult, shown: Shown) -> list[Block]:
    warnings = [*result.warnings, *shown.result.warnings]
    if result.verdict == "no-wrap-needed":
        text = f"No wrap is needed: the bare column has {_ratio(shown, result.bare.dc)}"
        return [Summary(text, "passed", _join([_governing(shown), _not_checked(shown)])), *_remarks(shown, warnings)]
    if result.verdict == "cannot-work":
        detail = [shown.units.translate(result.reason or ""), _governing(shown), _not_checked(shown)]
        summary = Summary("No wrap can work for this column", "failed", _join(detail))
        return [summary, *_remarks(shown, warnings, result.advice or shown.result.advice)]

    assert shown.job.product is not None
    option = next(option for option in result.options if option.product == shown.job.product.name)
    governs = f"The ply count is set by {GOVERNS[option.governs]}." if option.governs in GOVERNS else ""
    detail = [_standing(option, result, shown), _governing(shown), governs, _not_checked(shown)]
    summary = Summary(_sentence(option, shown), "passed" if shown.result.passed else "failed", _join(detail))
    blocks: list[Block] = [summary]
    adopted = shown.viewing.adopted
    if adopted and adopted.product == option.product and adopted.note:
        blocks.append(Note(adopted.note, "info", "Why it was adopted"))
    return [*blocks, *_remarks(shown, warnings if option.product == result.best else shown.result.warnings)]


def _sentence(option: Option, shown: Shown) -> str:
    return f"{wrap_words(option.plies or 0, option.product)}, {_ratio(shown, option.dc)}, {shown.money(option.cost)}"


def _standing(option: Option, result: DesignResult, shown: Shown) -> str:
    """Whether this is the design's answer, or another option that is only being looked at."""
    adopted, best = shown.viewing.adopted, result.best_option
    assert best is not None
    is_adopted = adopted is not None and adopted.product == option.product
    if option is best:
        words = "The cheapest wrap that passes."
    else:
        cheapest = f"{wrap_words(best.plies or 0, best.product)}, at {shown.money(best.cost)}"
        words = f"{'Adopted by the engineer' if is_adopted else 'An alternative'}: the cheapest is {cheapest}."
    if adopted and not is_adopted:
        words += f" The adopted wrap, which the report shows, is {wrap_words(adopted.plies, adopted.product)}."
    return words


def _ratio(shown: Shown, dc: float | None) -> str:
    return "no capacity for the load" if dc is None else f"D/C {shown.dc(dc, 2)}"


def _governing(shown: Shown) -> str:
    result = shown.result
    words = f"Load {result.loads[result.governing_load].name} governs"
    if shown.wrap or not result.passed:
        words += f"; the bare column has {_ratio(shown, result.bare_dc)}"
    shears = [load.shear_dc for load in result.loads if load.shear_dc is not None]
    return f"{words}." + (f" Shear D/C is {shown.dc(max(shears), 2)}." if shears else "")


def _not_checked(shown: Shown) -> str:
    titles = [_lower(check.title) for check in shown.result.checks if check.status == "not-checked"]
    return f"Not checked: {', '.join(titles)}." if titles else ""


def _remarks(shown: Shown, warnings: Sequence[str], advice: Sequence[str] = ()) -> list[Block]:
    blocks: list[Block] = [Note(NOT_A_CODE_DESIGN, "danger")] if shown.research else []
    blocks += [Note(shown.units.translate(text)) for text in dict.fromkeys(warnings) if text != NOT_A_CODE_DESIGN]
    return [*blocks, Bullets([shown.units.translate(measure) for measure in advice], "What would help")]


def _lower(title: str) -> str:
    return title[0].lower() + title[1:] if title[1:2].islower() else title


def _join(sentences: Sequence[str]) -> str:
    return " ".join(filter(None, sentences))
