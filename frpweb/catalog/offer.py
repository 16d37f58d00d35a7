"""What the catalog gives to a job."""

from collections.abc import Collection
from typing import Any

from frpweb.catalog.models import PriceList


def job_products(price_list: PriceList, only: Collection[int] = ()) -> list[dict[str, Any]]:
    """A design's `products`: the priced, current sheets by name, narrowed to the ids in `only` if any."""
    prices = price_list.prices.filter(product__is_retired=False).select_related("product")
    if only:
        prices = prices.filter(product__in=only)
    # Sorted here because databases collate differently, and the order is part of a job's digest.
    return sorted((price.product.as_job(price.amount) for price in prices), key=lambda sheet: sheet["name"].casefold())


def default_price_list() -> PriceList | None:
    """What a new project starts with."""
    return PriceList.objects.published().first()
