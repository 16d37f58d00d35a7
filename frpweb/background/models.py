import os
import socket
from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone


def silence_deadline() -> datetime:
    """A process that was last heard from before this is taken for dead."""
    return timezone.now() - timedelta(seconds=settings.WORKER_SILENCE_SECONDS)


def process_name(pid: int | None = None) -> str:
    return f"{socket.gethostname()}:{pid or os.getpid()}"


class ProcessQuerySet(models.QuerySet["Process"]):
    def alive(self) -> "ProcessQuerySet":
        return self.filter(seen_at__gte=silence_deadline())

    def workers(self) -> "ProcessQuerySet":
        return self.alive().filter(role=Process.Role.WORKER)

    def report(self, name: str, role: str) -> None:
        if not self.filter(name=name).update(seen_at=timezone.now(), role=role):
            self.create(name=name, role=role, seen_at=timezone.now())


class Process(models.Model):
    """A background process that has lately shown a sign of life."""

    class Role(models.TextChoices):
        WORKER = "worker"
        SWEEP = "sweep"

    name = models.CharField(max_length=200, primary_key=True)
    role = models.CharField(max_length=10, choices=Role)
    seen_at = models.DateTimeField()

    objects = ProcessQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.role} {self.name}"
