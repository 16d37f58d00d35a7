import pytest

from tests.reviews.work import design, make_project

# Axial loads for the paper's column, whose cheapest wraps are then of several different sheets.
LOADS = {"C1": 3450, "C2": 2700, "C3": 2950, "C4": 3200, "C5": 3330}


@pytest.fixture
def project(engineer, reviewer):
    return make_project(engineer, reviewer)


@pytest.fixture
def designs(project, engineer):
    return {name: design(project, engineer, name, p=p, mx=161 if name == "C1" else 130) for name, p in LOADS.items()}
