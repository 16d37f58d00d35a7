"""Where a sheet or a price list is used. Callers narrow these to the projects that the reader may see."""

from django.db.models import Min, Q, QuerySet

from frpweb.calculations.models import Calculation, CalculationQuerySet
from frpweb.catalog.models import Change, PriceList, Product
from frpweb.projects.models import Member

# The keys of a member's inputs that hold a sheet's id.
SHEET_KEYS = ("product_id",)


def names_of(product: Product) -> set[str]:
    """Its name and its former ones, which older calculations still carry."""
    renames = product.changes.filter(action=Change.Action.CHANGED).values_list("fields", flat=True)
    return {product.name} | {fields["name"][0] for fields in renames if "name" in fields}


def current_calculations() -> CalculationQuerySet:
    """The latest finished revisions of members that are still in a project."""
    return Calculation.objects.filter(
        is_latest=True,
        state=Calculation.State.DONE,
        member__isnull=False,
        member__removed_at=None,
        project__removed_at=None,
    )


def calculations_with(product: Product) -> CalculationQuerySet:
    """Those whose wrap is this sheet, and that are either current or approved."""
    standing = Q(pk__in=current_calculations()) | Q(review_state=Calculation.Review.APPROVED)
    return Calculation.objects.filter(standing, product__in=names_of(product))


def members_naming(product: Product) -> QuerySet[Member]:
    named = Q()
    for key in SHEET_KEYS:
        named |= Q(**{f"inputs__{key}": product.pk})
    return Member.with_removed.filter(named)


def is_used(record: Product | PriceList) -> bool:
    if isinstance(record, PriceList):
        return record.projects.exists() or record.calculations.exists() or record.editions.exists()
    return (
        record.projects.exists()
        or Calculation.objects.filter(product__in=names_of(record)).exists()
        or members_naming(record).exists()
        or _was_on_offer(record)
    )


def _was_on_offer(product: Product) -> bool:
    """Whether a calculation has been made on a list since that list priced the sheet."""
    priced = product.changes.filter(action=Change.Action.PRICED, price_list__isnull=False).order_by()
    return any(
        Calculation.objects.filter(price_list=price_list, created_at__gte=since).exists()
        for price_list, since in priced.values_list("price_list").annotate(Min("at"))
    )
