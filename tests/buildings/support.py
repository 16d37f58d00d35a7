from io import BytesIO

from django.urls import reverse
from python_calamine import CalamineWorkbook

from frpweb.buildings.schedule import Schedule
from frpweb.projects.models import Project


def url(name, project):
    return reverse(f"buildings:{name}", args=[project.pk])


def schedule_of(project):
    return Schedule(Project.objects.get(pk=project.pk))


def standings(project):
    return {entry.column.name: entry.standing.words for entry in schedule_of(project).entries}


def sheet_rows(workbook, name, first_heading):
    """A sheet's rows below its headings, each by heading."""
    rows = CalamineWorkbook.from_filelike(BytesIO(workbook)).get_sheet_by_name(name).to_python()
    top = next(index for index, row in enumerate(rows) if row[0] == first_heading)
    return [dict(zip(rows[top], row, strict=True)) for row in rows[top + 1 :]]
