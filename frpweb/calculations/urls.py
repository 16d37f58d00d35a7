from django.urls import URLPattern

app_name = "calculations"
urlpatterns: list[URLPattern] = []
