from django.urls import path

from frpweb.slender import views

app_name = "slender"
urlpatterns = [
    path("projects/<int:project_id>/slender-columns/new/", views.new, name="new"),
    path("slender-columns/<int:member_id>/", views.edit, name="edit"),
]
