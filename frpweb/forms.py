"""Gives every form on the site the same look, with no work in the form itself."""

from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting


def _css_class(widget: forms.Widget) -> str:
    if widget.is_hidden or isinstance(widget, forms.RadioSelect):
        return ""  # Django repeats a radio group's class on its wrapper, so site.css styles those.
    if isinstance(widget, forms.CheckboxInput):
        return "form-check-input"
    return "form-select" if isinstance(widget, forms.Select) else "form-control"


class StyledField(forms.BoundField):
    def build_widget_attrs(self, attrs: dict[str, Any], widget: forms.Widget | None = None) -> dict[str, Any]:
        widget = widget or self.field.widget
        attrs = super().build_widget_attrs(attrs, widget)
        state = "is-invalid" if self.errors else ""
        classes = [_css_class(widget), widget.attrs.get("class"), attrs.get("class"), state]
        if any(classes):
            attrs["class"] = " ".join(str(name) for name in classes if name)
        return attrs


class SiteRenderer(TemplatesSetting):
    bound_field_class = StyledField
    form_template_name = "partials/form.html"
    field_template_name = "partials/field.html"
