"""Which queued calculation runs next."""

from collections.abc import Iterator, Sequence
from itertools import cycle

from django.db.models import Count

from frpweb.calculations.models import Calculation

State, Priority = Calculation.State, Calculation.Priority
# These take minutes. Run one at a time, they leave the other workers free for designs.
LONG_TASKS = ("calibrate",)
SINGLES_PER_PERSON = 5


def in_order_of_merit() -> Iterator[int]:
    """Ids of queued rows, each chosen afresh, until none is left.

    Single calculations come first. Batches are taken from both ends, so a small one need not wait for a large one.
    """
    queued = Calculation.objects.filter(state=State.QUEUED).values_list("pk", "task")
    for batch_end in cycle(("pk", "-pk")):
        for priority, end in ((Priority.SINGLE, "pk"), (Priority.BATCH, batch_end)):
            candidates = queued.filter(priority=priority).order_by(end)
            found = candidates.first()
            if found and found[1] in LONG_TASKS and _long_task_is_running():
                found = candidates.exclude(task__in=LONG_TASKS).first()
            if found:
                yield found[0]
                break
        else:
            return


def demote_floods(ids: Sequence[int]) -> None:
    """A script that sends single calculations by the hundred has sent a batch, and waits like one."""
    singles = Calculation.objects.filter(state=State.QUEUED, priority=Priority.SINGLE).order_by()
    flooding = singles.values("author").annotate(count=Count("pk")).filter(count__gt=SINGLES_PER_PERSON)
    if authors := [row["author"] for row in flooding]:
        singles.filter(pk__in=ids, author__in=authors).update(priority=Priority.BATCH)


def _long_task_is_running() -> bool:
    return Calculation.objects.filter(state=State.RUNNING, task__in=LONG_TASKS).exists()
