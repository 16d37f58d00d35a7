"""Prints what the upload page would import from a force table."""

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from frpweb.imports.forces.loads import member_loads
from frpweb.imports.forces.reading import read_forces
from frpweb.tables import AmbiguousTableError, Choice, TableError, limits
from frpweb.tables.measures import parse_unit, system_of

_ANSWERS = {
    "decimal": "the decimal mark: point or comma",
    "sheet": "the sheet to read, when several could be the table",
    "encoding": "the code page of a file that is not Unicode, such as cp1256",
    "compression": "the sign of compression in a typed table: positive or negative",
}


class Command(BaseCommand):
    help = "Print the members and loads of a force table as JSON, in kN and kN·m with compression positive."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--units", help="force and length units of a table that states none, such as tonf,m")
        for key, text in _ANSWERS.items():
            parser.add_argument(f"--{key}", help=text)

    def handle(self, *args: Any, file: Path, units: str | None, **options: Any) -> None:
        try:
            with file.open("rb") as stream:
                data = stream.read(limits.MAX_BYTES + 1)
            forces = read_forces(data, {key: options[key] for key in _ANSWERS if options[key]}, _system(units))
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        except AmbiguousTableError as error:
            raise CommandError(_with_option(error.questions[0])) from None
        except TableError as error:
            more = len(error.messages) > 3
            raise CommandError(
                " ".join(error.messages[:3]) + (" Further rows have problems too." if more else "")
            ) from None
        settled = [f"{choice.text} Taken: {choice.selected} (--{choice.key})." for choice in forces.choices]
        units_read = ", ".join(f"{heading} in {unit}" for heading, unit in forces.units.items())
        notes = [
            f"{forces.layout}: {units_read}.",
            forces.signs,
            *forces.warnings,
            *forces.notes,
            *forces.left_out,
            *settled,
        ]
        # Member by member, so that a large building is never in memory twice.
        self.stdout.write('{"members": [')
        cases = forces.suggested_cases
        for number, member in enumerate(forces.members, 1):
            entry = {"name": member.name, "height": member.height, "loads": list(member_loads(forces, member, cases))}
            self.stdout.write(json.dumps(entry) + ("," if number < len(forces.members) else ""))
        self.stdout.write(f'], "notes": {json.dumps(notes)}}}')


def _system(units: str | None) -> dict[str, str] | None:
    if units is None:
        return None
    parsed = [unit for text in units.split(",") if (unit := parse_unit(text))]
    by_kind = {unit.kind: unit.name for unit in parsed}
    if units.count(",") != 1 or by_kind.keys() != {"force", "length"}:
        raise CommandError(
            "--units takes a force unit (N, kN, kgf, tonf, lb, kip) and a length unit (mm, cm, m, in, ft), "
            "such as tonf,m."
        )
    return system_of(by_kind["force"], by_kind["length"])


def _with_option(question: Choice) -> str:
    if question.key.startswith("unit-"):
        return "The table does not state all its units. Give its force and length units, such as --units tonf,m."
    return f"{question.text} Answer with --{question.key} {' or '.join(answer for answer, _ in question.options)}."
