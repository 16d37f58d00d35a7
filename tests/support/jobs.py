"""A plain job for tests that care about what happens to a calculation rather than about its numbers."""

from copy import deepcopy
from itertools import count

from tests.engine.columns import PAPER, sheet

_serial = count(1)


def column_job(load_name=None, **changes):
    """The paper's 400 mm column. The load's name makes each job differ, so that no stored result is reused."""
    return {
        "task": "design",
        "column": deepcopy(PAPER),
        "loads": [{"name": load_name or f"U{next(_serial)}", "p": 3450, "mx": 161, "my": 0}],
        "products": [sheet("Kor-CFW600", 0.337, 230000, 4900, 2200000)],
        **changes,
    }
