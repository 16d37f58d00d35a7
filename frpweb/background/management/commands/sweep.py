import signal
import threading
from typing import Any

from django.core.management.base import BaseCommand

from frpweb.background.sweep import sweep_until


class Command(BaseCommand):
    help = "Keep recovering the calculations of dead workers and lost messages."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        sweep_until(stop)
