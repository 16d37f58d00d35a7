from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser
from django.db import transaction

from frpweb.accounts.models import User
from frpweb.operations.schema import refuse_newer_database
from frpweb.projects.models import Project


class Command(BaseCommand):
    help = "Create or upgrade the database. A new one gets the starter catalog and the sample project."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--no-samples", action="store_true")

    def handle(self, *args: Any, no_samples: bool, **options: Any) -> None:
        refuse_newer_database()
        call_command("migrate", verbosity=0, interactive=False)
        if not (no_samples or Project.objects.exists() or User.objects.real().exists()):
            with transaction.atomic():
                call_command("load_samples", stdout=self.stdout)
