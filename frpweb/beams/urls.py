from django.urls import URLPattern

app_name = "beams"
urlpatterns: list[URLPattern] = []
