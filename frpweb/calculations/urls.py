from django.urls import path

from frpweb.calculations.views import compare, detail, job_files, search

app_name = "calculations"
urlpatterns = [
    path("calculations/", search.search, name="search"),
    path("calculations/compare/", compare.compare, name="compare"),
    path("calculations/<int:pk>/", detail.detail, name="detail"),
    path("calculations/<int:pk>/progress/", detail.progress, name="progress"),
    path("calculations/<int:pk>/cancel/", detail.cancel, name="cancel"),
    path("calculations/<int:pk>/run-again/", detail.run_again, name="run_again"),
    path("calculations/<int:pk>/adopt/", detail.adopt, name="adopt"),
    path("calculations/<int:pk>/job.json", job_files.download_job, name="job"),
    path("projects/<int:project_id>/import-job/", job_files.import_job, name="import_job"),
]
