from django.urls import path

from frpweb.buildings.views import quantities, schedule

app_name = "buildings"
_PROJECT = "projects/<int:project_id>/"
urlpatterns = [
    path(_PROJECT + "schedule/", schedule.schedule_page, name="schedule"),
    path(_PROJECT + "schedule/design-all/", schedule.design_all, name="design_all"),
    path(_PROJECT + "schedule/progress/", schedule.progress, name="progress"),
    path(_PROJECT + "schedule/cancel/", schedule.cancel, name="cancel"),
    path(_PROJECT + "sheet-plan/", quantities.plan_page, name="plan"),
    path(_PROJECT + "sheet-plan/adopt/", quantities.adopt_plan, name="adopt_plan"),
    path(_PROJECT + "take-off/", quantities.take_off_page, name="take_off"),
    path(_PROJECT + "take-off.xlsx", quantities.workbook, name="workbook"),
    path(_PROJECT + "report.pdf", quantities.pdf, name="pdf"),
]
