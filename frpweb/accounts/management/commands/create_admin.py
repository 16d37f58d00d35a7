import sys
from getpass import getpass
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from frpweb.accounts.forms import FirstAccountForm


class Command(BaseCommand):
    help = "Add a person who holds every role. The password is asked for, or read from a pipe."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="", help="full name, as printed on reports")

    def handle(self, *args: Any, username: str, name: str, **options: Any) -> None:
        if sys.stdin.isatty():
            password, again = getpass("Password: "), getpass("Password again: ")
        else:
            password = again = sys.stdin.readline().rstrip("\r\n")
        form = FirstAccountForm({"username": username, "full_name": name, "password1": password, "password2": again})
        if not form.is_valid():
            raise CommandError(" ".join(f"{field.label}: {error}" for field in form for error in field.errors))
        self.stdout.write(f"{form.save().username} can now sign in.")
