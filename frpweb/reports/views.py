from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from analysis import AnalysisError
from frpweb.accounts.roles import current_user
from frpweb.calculations.access import get_calculation
from frpweb.reports.blocks import walk
from frpweb.reports.charts import LazyChart
from frpweb.reports.plotting.for_page import plotly_figure
from frpweb.reports.saved import blocks_of, calculation_pdf, viewing_of


@require_safe
def pdf(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    if not calculation.is_done:
        messages.warning(request, "This calculation has no result, so there is no report yet.")
        return redirect(calculation)
    report = calculation_pdf(calculation)
    for warning in report.warnings:
        messages.warning(request, warning)
    return report.download(f"{calculation.title} rev {calculation.revision}")


@require_safe
def chart(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    if not calculation.is_done:
        raise Http404
    viewing = viewing_of(calculation, request.GET)
    for block in walk(blocks_of(calculation, viewing)):
        if isinstance(block, LazyChart) and block.key == request.GET.get("chart"):
            try:
                return JsonResponse(plotly_figure(block.build(), viewing.units))
            except AnalysisError as error:
                return JsonResponse({"error": viewing.units.translate(str(error))})
    raise Http404
