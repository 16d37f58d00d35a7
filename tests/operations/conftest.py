import pytest

from tests.support.services import Postgres


@pytest.fixture(scope="package")
def postgres():
    server = Postgres()
    yield server
    server.close()
