import pytest

from frpweb.catalog.starter import load_starter_catalog
from frpweb.projects.models import Project


@pytest.fixture
def project(db, engineer):
    return Project.objects.create(name="Car park", owner=engineer, price_list=load_starter_catalog())
