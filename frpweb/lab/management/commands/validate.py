from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from frpweb.lab.management.printing import add_file_options, report, series_in_file


class Command(BaseCommand):
    help = "Print how well every model predicts the published tests, or the tests in a file."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_file_options(parser)

    def handle(self, *args: Any, **options: Any) -> str:
        supplied = {"published": False, "supplied": [series_in_file(options)]} if options["file"] else {}
        return report({"task": "validate", **supplied})
