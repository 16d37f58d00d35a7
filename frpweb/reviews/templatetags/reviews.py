from typing import Any

from django import template

from frpweb.calculations.models import Calculation
from frpweb.reviews.panel import panel_context

register = template.Library()

TONES = {"submitted": "info", "returned": "warning", "approved": "passed"}


@register.inclusion_tag("partials/badge.html")
def review_badge(state: str) -> dict[str, str]:
    return {"tone": TONES.get(state, "neutral"), "text": state or "draft"}


@register.inclusion_tag("reviews/panel.html", takes_context=True)
def review_panel(context: Any, calculation: Calculation, deciding: bool = False) -> dict[str, Any]:
    """Only the reviewer's page is `deciding`: elsewhere the panel leads there."""
    request = context["request"]
    shown = {"request": request, "deciding": deciding, "refusal": context.get("refusal"), "typed": request.POST}
    return shown | panel_context(calculation, request.user)
