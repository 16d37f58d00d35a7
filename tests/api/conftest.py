import pytest

from tests.api.caller import Caller
from tests.reviews import work


@pytest.fixture
def api(engineer):
    return Caller(engineer)


@pytest.fixture
def project(engineer, teammate):
    return work.make_project(engineer, teammate)


@pytest.fixture
def column(project, engineer):
    return work.make_column(project, engineer)
