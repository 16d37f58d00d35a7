from django.urls import path

from frpweb.catalog.views import changes, prices, sheets

app_name = "catalog"
urlpatterns = [
    path("catalog/", sheets.sheet_list, name="list"),
    path("catalog/compare/", sheets.compare, name="compare"),
    path("catalog/history/", changes.history, name="history"),
    path("catalog/sheets/new/", sheets.sheet_edit, name="product_new"),
    path("catalog/sheets/<int:pk>/", sheets.sheet_detail, name="product"),
    path("catalog/sheets/<int:pk>/edit/", sheets.sheet_edit, name="product_edit"),
    path("catalog/sheets/<int:pk>/retire/", sheets.sheet_retire, name="product_retire"),
    path("catalog/sheets/<int:pk>/restore/", sheets.sheet_restore, name="product_restore"),
    path("catalog/sheets/<int:pk>/delete/", sheets.sheet_delete, name="product_delete"),
    path("catalog/sheets/<int:sheet>/history/", changes.history, name="product_history"),
    path("catalog/prices/", prices.price_lists, name="price_lists"),
    path("catalog/prices/new/", prices.price_list_edit, name="price_list_new"),
    path("catalog/prices/<int:pk>/", prices.price_list_detail, name="price_list"),
    path("catalog/prices/<int:pk>/edit/", prices.price_list_edit, name="price_list_edit"),
    path("catalog/prices/<int:pk>/edition/", prices.new_edition, name="edition"),
    path("catalog/prices/<int:pk>/designs/", prices.impact, name="impact"),
    path("catalog/prices/<int:pk>/publish/", prices.publish, name="publish"),
    path("catalog/prices/<int:pk>/retire/", prices.price_list_retire, name="price_list_retire"),
    path("catalog/prices/<int:pk>/delete/", prices.price_list_delete, name="price_list_delete"),
    path("catalog/prices/<int:price_list>/history/", changes.history, name="price_list_history"),
]
