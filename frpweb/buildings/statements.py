"""What must be read with a total, in the same words on the pages, in the workbook and in the PDF."""

from collections import Counter
from collections.abc import Iterable, Mapping

from analysis.columns.cautions import NOT_A_CODE_DESIGN
from frpweb.buildings.schedule import Entry, Schedule, Standing
from frpweb.imports.wording import counted
from frpweb.projects.models import Kind
from frpweb.reports.blocks import Note, Summary
from frpweb.tables.errors import isolated
from frpweb.units import format_money

_MOST_NAMED = 8


def named(entries: Iterable[Entry]) -> str:
    return some_of([entry.column.label for entry in entries])


def some_of(labels: list[str]) -> str:
    more = len(labels) - _MOST_NAMED
    joint = "; " if any("," in label for label in labels) else ", "
    return joint.join(map(isolated, labels[:_MOST_NAMED])) + (f" and {more:,} more" if more > 0 else "")


def headline(schedule: Schedule) -> Summary:
    total, everything = schedule.take_off.total, counted(len(schedule.entries), "column")
    bare, left_out = len(schedule.groups.get(Standing.BARE, [])), schedule.left_out_count
    if total.columns:
        sheets, cost = counted(len(schedule.take_off.lines), "sheet"), format_money(total.cost, schedule.currency)
        text = f"{total.columns:,} of {everything} wrapped with {sheets}, {cost}"
    elif bare:
        text = f"No wrap is needed on {bare:,} of {everything}"
    elif outdated := sum(entry.calculation.is_done and entry.needs_design for entry in schedule.entries):
        text = f"Out of date on {outdated:,} of {everything}: run “Design all” for a total"
    else:
        text = f"No wrap is designed yet for the project's {everything}"
    detail = f"No wrap is needed on {counted(bare, 'column')}." if bare and total.columns else ""
    if not left_out and any(entry.is_research for entry in schedule.entries):
        return Summary(text, None, detail, "not a code design")
    if not left_out:
        return Summary(text, "passed", detail)
    failing = any(standing.tone == "failed" for standing in schedule.left_out)
    return Summary(text, "failed" if failing else "not-checked", detail, f"{left_out:,} not in the total")


def notes(schedule: Schedule) -> list[Note]:
    found = []
    if groups := schedule.left_out:
        parts = [f"{each.words.capitalize()}, {len(entries):,}: {named(entries)}." for each, entries in groups.items()]
        count = counted(schedule.left_out_count, "column")
        found.append(Note(" ".join(parts), title=f"The total leaves out {count}"))
    if research := [entry for entry in schedule.entries if entry.is_research]:
        title = f"{counted(len(research), 'column')} on the research basis"
        found.append(Note(f"{named(research)}. {NOT_A_CODE_DESIGN}", "danger", title))
    if warned := [entry for entry in schedule.entries if entry.is_current and entry.findings.warnings]:
        title = f"Warnings on {counted(len(warned), 'column')}"
        found.append(Note(f"{named(warned)}. Each column's own result gives them in full.", "info", title))
    if not_checked := _not_checked(schedule):
        found.append(Note(not_checked, "info", "Not checked"))
    return found


def _not_checked(schedule: Schedule) -> str:
    some = Counter(check for entry in schedule.entries for check in schedule.also_not_checked(entry))
    parts = [f"On every column: {', '.join(schedule.checked_nowhere)}."] if schedule.checked_nowhere else []
    for count in sorted(set(some.values()), reverse=True):
        parts.append(f"On {counted(count, 'column')}: {', '.join(check for check in some if some[check] == count)}.")
    return " ".join(parts)


def costing_notes(schedule: Schedule) -> list[str]:
    prices, units = schedule.project.price_list, schedule.units
    found = []
    if prices:
        preparation = format_money(units.show(prices.preparation, "/m²"), prices.currency) + units.label("/m²")
        found.append(
            f"Price list: {prices}{', for illustration only' * prices.is_example}. "
            f"The sheet area includes laps and waste: each ply laps by {units.text(prices.lap, 'mm')}, "
            f"and waste is {100 * prices.waste:g} %. Preparation costs {preparation}."
        )
    found.append(
        "Rolls are the sheet area over the area of one roll, rounded up, with no cutting pattern. "
        "Costs are for the area used, not for whole rolls."
    )
    if unsized := [line.product for line in schedule.take_off.lines if line.rolls is None]:
        found.append(f"The catalog has no roll size for {', '.join(unsized)}. A catalog manager can enter it.")
    if schedule.project.members.exclude(kind=Kind.COLUMN).exists():
        found.append("The project's slender columns and beams are not included: each has its own report.")
    return found


def kept_sentences(kept: Mapping[str, list[Entry]]) -> list[str]:
    """Of the columns whose wraps no plan changes."""
    return [f"Wrap kept on {counted(len(its), 'column')} ({reason}): {named(its)}." for reason, its in kept.items()]
