import pytest

from frpweb.reviews import services
from tests.reviews import work


@pytest.fixture
def project(engineer, teammate, reviewer):
    return work.make_project(engineer, teammate, reviewer)


@pytest.fixture
def calculation(project, engineer):
    return work.design(project, engineer)


@pytest.fixture
def review(calculation, engineer):
    return services.submit([calculation], engineer, "Loads from the 2026 model").reviews.get()
