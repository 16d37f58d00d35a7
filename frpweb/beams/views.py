from django.http import HttpRequest, HttpResponse

from frpweb.beams.form import BeamForm
from frpweb.projects.member_page import member_page, new_member_page


def new(request: HttpRequest, project_id: int) -> HttpResponse:
    return new_member_page(request, BeamForm, project_id, "beams/beam.html")


def edit(request: HttpRequest, member_id: int) -> HttpResponse:
    return member_page(request, BeamForm, member_id, "beams/beam.html")
