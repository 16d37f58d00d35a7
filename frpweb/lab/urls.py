from django.urls import path

from frpweb.lab.views import series, sets, uploads, validation

app_name = "lab"
urlpatterns = [
    path("lab/", validation.home, name="home"),
    path("lab/validation.pdf", validation.report, name="report"),
    path("lab/import/<slug:kind>/", uploads.upload, name="upload"),
    path("lab/import/<slug:kind>/template.<slug:file_type>", uploads.template, name="template"),
    path("lab/wu-and-jiang.<slug:file_type>", uploads.wu_and_jiang, name="wu_and_jiang"),
    path("lab/tests/", series.tests, name="tests"),
    path("lab/tests/<int:pk>/", series.detail, name="series"),
    path("lab/tests/<int:pk>/compare/", series.compare, name="compare"),
    path("lab/tests/<int:pk>/remove/", series.remove, name="remove"),
    path("lab/tests/<int:pk>/tests.<slug:file_type>", series.export, name="export"),
    path("lab/fits/<int:pk>/", sets.fit, name="fit"),
    path("lab/sets/", sets.fitted_sets, name="fitted_sets"),
    path("lab/sets/<int:pk>/", sets.fitted_set, name="fitted_set"),
    path("lab/sets/<int:pk>/retire/", sets.retire, name="retire"),
]
