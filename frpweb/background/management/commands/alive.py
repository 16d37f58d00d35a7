import socket
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from frpweb.background.models import Process


class Command(BaseCommand):
    help = "Succeed if a worker or the sweep is alive on this host: a container's health check."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("role", choices=Process.Role.values)

    def handle(self, *args: Any, role: str, **options: Any) -> None:
        if not Process.objects.alive().filter(role=role, name__startswith=f"{socket.gethostname()}:").exists():
            raise CommandError(f"No {role} on this host has been heard from lately.")
