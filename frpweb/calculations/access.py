"""Who may see a calculation: whoever may see its project, even after that was removed."""

from django.db.models import Q
from django.shortcuts import get_object_or_404

from frpweb.calculations.models import Calculation, CalculationQuerySet
from frpweb.projects.access import Person, visible_projects


def visible_calculations(user: Person) -> CalculationQuerySet:
    if not user.is_authenticated:
        return Calculation.objects.none()
    projects = visible_projects(user, with_removed=True)
    return Calculation.objects.filter(Q(project=None) | Q(project__in=projects))


def get_calculation(user: Person, pk: int, *, brief: bool = False) -> Calculation:
    found = visible_calculations(user).select_related("project__price_list", "member", "author")
    return get_object_or_404(found.brief() if brief else found, pk=pk)
