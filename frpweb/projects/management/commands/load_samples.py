from typing import Any

from django.core.management.base import BaseCommand

from frpweb.projects.samples import load_samples


class Command(BaseCommand):
    help = "Load the starter catalog and the sample project, unless they were loaded before."

    def handle(self, *args: Any, **options: Any) -> None:
        project, made = load_samples()
        if options["verbosity"]:
            self.stdout.write(f"Loaded “{project}”." if made else "The samples were loaded before.")
