from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone

import analysis
from frpweb.reports.pdf import TitleBlock, is_research, render_pdf
from frpweb.reports.presenters import present
from frpweb.reports.viewing import Viewing
from frpweb.units import UNIT_CHOICES, units_for

BAD_JOB = 2


class Command(BaseCommand):
    help = "Run the job in a JSON file and write its PDF report, marked DRAFT. No database is needed."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("job", type=Path, metavar="JOB.json")
        parser.add_argument("output", type=Path, metavar="OUT.pdf")
        parser.add_argument("--units", choices=[key for key, _ in UNIT_CHOICES], default="si")
        parser.add_argument("--currency", default="", help="of the job's prices, such as USD")
        parser.add_argument("--project", default="", help="for the title block")
        parser.add_argument("--subject", help="for the title block; the job file's name by default")
        parser.add_argument("--originator", default="", help="for the title block")
        parser.add_argument("--revision", default="", help="for the title block")

    def handle(self, *args: Any, **options: Any) -> None:
        source, output = options["job"], options["output"]
        if output.resolve() == source.resolve():
            raise CommandError("The report would overwrite the job: give it another name.", returncode=BAD_JOB)
        job = _read_job(source)
        try:
            result = analysis.run(job)
        except analysis.AnalysisError as error:
            raise CommandError(f"The job has no result: {error}") from None

        viewing = Viewing(units_for(options["units"]), options["currency"], for_print=True)
        title = TitleBlock(
            project=options["project"],
            subject=options["subject"] or source.stem,
            revision=options["revision"],
            date=timezone.localdate(),
            originator=options["originator"],
            research=is_research(job),
            digest=analysis.digest(job),
        )
        report = render_pdf(present(job, result, viewing), viewing, title)
        try:
            output.write_bytes(report.content)
        except OSError as error:
            raise CommandError(f"Cannot write {output}: {error.strerror}") from None
        for warning in report.warnings:
            self.stderr.write(f"Warning: {warning}", self.style.WARNING)
        self.stdout.write(f"Wrote {output}")


def _read_job(source: Path) -> analysis.Job:
    try:
        data = analysis.read_json(source.read_bytes())
        if isinstance(data, list):
            if len(data) != 1:
                raise CommandError(f"A report is of one job, and {source} holds {len(data)}.", returncode=BAD_JOB)
            data = data[0]
        return analysis.parse_job(data)
    except OSError as error:
        raise CommandError(f"Cannot read {source}: {error.strerror}", returncode=BAD_JOB) from None
    except analysis.JobError as error:
        raise CommandError(f"{source} is refused:\n{error}", returncode=BAD_JOB) from None
