from django.urls import path

from frpweb.beams import views

app_name = "beams"
urlpatterns = [
    path("projects/<int:project_id>/beams/new/", views.new, name="new"),
    path("beams/<int:member_id>/", views.edit, name="edit"),
]
