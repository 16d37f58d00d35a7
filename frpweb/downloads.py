"""A file for the browser to save."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_LONGEST_NAME = 120


def attachment(content: bytes | str, content_type: str, name: str, extension: str) -> HttpResponse:
    """`name` may be anything that a user typed."""
    safe = "".join(letter if letter.isalnum() or letter in " -_.()" else "-" for letter in name)
    disposition = content_disposition_header(True, f"{safe[:_LONGEST_NAME].strip(' .') or 'download'}.{extension}")
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition or "attachment"})
