from django.urls import URLPattern

app_name = "slender"
urlpatterns: list[URLPattern] = []
