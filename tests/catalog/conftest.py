import pytest

from frpweb.catalog.models import Product
from frpweb.catalog.starter import load_starter_catalog


@pytest.fixture
def price_list(db):
    return load_starter_catalog()


@pytest.fixture
def sheet(price_list):
    return Product.objects.get(name="Kor-CFW600")


@pytest.fixture
def manager_client(catalog_manager, client_for):
    return client_for(catalog_manager)
