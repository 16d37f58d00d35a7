from django import template

from frpweb.background import status

register = template.Library()
register.simple_tag(status.hold_up)
