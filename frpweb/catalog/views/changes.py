from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from frpweb.accounts.roles import current_user
from frpweb.catalog.history import describe
from frpweb.catalog.models import Change, PriceList, Product
from frpweb.catalog.search import visible_price_lists
from frpweb.catalog.views import common
from frpweb.pagination import page_of


def history(request: HttpRequest, sheet: int | None = None, price_list: int | None = None) -> HttpResponse:
    """Every change, or those of one sheet or one price list."""
    record: Product | PriceList | None = None
    if sheet is not None:
        record = get_object_or_404(Product, pk=sheet)
    elif price_list is not None:
        record = get_object_or_404(visible_price_lists(current_user(request)), pk=price_list)
    changes = common.visible_changes(request, record.changes.all() if record else Change.objects.all())
    page = page_of(request, changes)
    return common.show(
        request, "history", record=record, page=page, entries=describe(page, common.catalog_units(request))
    )
