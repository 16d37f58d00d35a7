"""A plain job for tests that care about what happens to a calculation rather than about its numbers."""

from itertools import count

_serial = count(1)


def column_job(load_name=None, **changes):
    """The paper's 400 mm column. The load's name makes each job differ, so that no stored result is reused."""
    edge = (-160, -160 / 3, 160 / 3, 160)
    bars = [{"x": x, "y": y, "area": 314.16} for x in edge for y in edge if 160 in (abs(x), abs(y))]
    sheet = {"name": "Kor-CFW600", "fibre": "carbon", "thickness": 0.337, "modulus": 230000, "strength": 4900}
    return {
        "task": "design",
        "column": {
            "section": {"shape": "rectangle", "width": 400, "depth": 400, "corner_radius": 20},
            "concrete": {"fc": 28},
            "steel": {"fy": 400},
            "bars": bars,
            "height": 1000,
        },
        "loads": [{"name": load_name or f"U{next(_serial)}", "p": 3450, "mx": 161, "my": 0}],
        "products": [sheet | {"price": 2200000}],
        **changes,
    }
