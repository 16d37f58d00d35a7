"""Uploading tests, through the same steps as every other import."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.urls import reverse
from django.views.decorators.http import require_safe

from analysis.lab.calibration_job import CalibrateJob
from analysis.lab.fits import far_from_the_model
from analysis.lab.published import study
from analysis.materials.sheet import mixed_values_warning
from frpweb.accounts.models import Role
from frpweb.accounts.roles import current_user, role_required
from frpweb.background.limits import QueueFull
from frpweb.imports.flow import Importer, import_page
from frpweb.lab import listing, running
from frpweb.lab.forms import SeriesForm
from frpweb.lab.layouts import LAYOUTS, Layout
from frpweb.lab.models import UploadedSeries
from frpweb.lab.reading import Reading, read_tests
from frpweb.lab.views.common import viewing_of
from frpweb.reports.html import render_blocks
from frpweb.tables import TableError, download
from frpweb.units import format_number

_DOUBTS_SHOWN = 8


def _layout(kind: str) -> Layout:
    if kind not in LAYOUTS:
        raise Http404("There is no such kind of test.")
    return LAYOUTS[kind]


@role_required(Role.ENGINEER)
def upload(request: HttpRequest, kind: str) -> HttpResponse:
    layout, viewing, user = _layout(kind), viewing_of(request), current_user(request)
    preview: dict[str, object] = {}

    def form(reading: Reading, data: QueryDict | None) -> SeriesForm:
        preview["table"] = render_blocks([listing.shown(layout, reading.tests, viewing.units)], viewing)
        preview["doubts"] = doubts(reading)
        preview["earlier"] = UploadedSeries.objects.filter(file_digest=reading.digest).defer("tests").first()
        return SeriesForm(data, has_examples=reading.has_examples)

    def save(reading: Reading, named: SeriesForm, file_name: str) -> str:
        series = UploadedSeries.objects.create(
            kind=kind,
            tests=reading.tests,
            count=len(reading.tests),
            file_name=file_name,
            file_digest=reading.digest,
            uploaded_by=user,
            **named.cleaned_data,
        )
        try:
            running.compare(series, user)
        except QueueFull as error:
            raise TableError(str(error)) from None
        messages.success(request, f"Saved {series.count:,} specimen{'s' * (series.count > 1)}.")
        return series.get_absolute_url()

    importer = Importer(
        f"Upload tests: {layout.kind.label.lower()}",
        read=lambda data, answers: read_tests(layout, data, answers),
        save=save,
        preview="lab/preview.html",
        guide="lab/guide.html",
        form=form,
        trail=[("Laboratory", reverse("lab:home")), ("The firm's tests", reverse("lab:tests"))],
        context={"layout": layout, "preview": preview},
    )
    return import_page(request, importer)


def doubts(reading: Reading) -> list[str]:
    """Rows that the engine accepts, but that look like a slip."""
    found: dict[int, str] = {}
    series = {"kind": reading.layout.kind.value, "name": "Preview", "source": "Preview", "tests": reading.tests}
    options = {"model": "lam-teng-2003"} if series["kind"] == UploadedSeries.Kind.ECCENTRIC_COLUMNS else {}
    for place, ratio in far_from_the_model(CalibrateJob.model_validate({"series": series, **options})).items():
        found[place] = f"The measurement is {format_number(ratio, 2)} times the published model's. Check its units."
    for place, test in enumerate(reading.tests):
        if "thickness" in test:
            strength = test.get("strength") or test["rupture_strain"] * test["modulus"]
            sheet = test["fibre"], test["thickness"], test["modulus"], strength, test.get("rupture_strain")
            found[place] = found.get(place) or mixed_values_warning(*sheet) or ""
    listed = [f"Row {reading.rows[place]}: {text}" for place, text in sorted(found.items()) if text]
    more = len(listed) - _DOUBTS_SHOWN
    return listed[:_DOUBTS_SHOWN] + [f"And {more:,} more."] * (more > 0)


@require_safe
def template(request: HttpRequest, kind: str, file_type: str) -> HttpResponse:
    return download(f"{kind}-template", file_type, [listing.template(_layout(kind))])


@require_safe
def wu_and_jiang(request: HttpRequest, file_type: str) -> HttpResponse:
    """The one published series that is large enough to try a fit on."""
    series = study("wu-jiang").series
    tests = [test.model_dump(exclude_none=True) for test in series.tests]
    return download("wu-and-jiang", file_type, [listing.exported(LAYOUTS[series.kind], tests, [series.source])])
