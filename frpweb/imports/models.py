"""An uploaded table, held between its preview and its import."""

import uuid
from datetime import timedelta

from django.conf import settings
from django.db import models

KEPT_FOR = timedelta(days=1)


class Upload(models.Model):
    """It lives in the database because the next request may reach another server process."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    page = models.CharField(max_length=200)
    filename = models.CharField(max_length=200, blank=True)  # empty for a paste
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    # Set by the import, so that a second click or the back button cannot import it twice.
    result_url = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.filename or "Pasted table"

    @property
    def data(self) -> bytes | str:
        return bytes(self.content) if self.filename else bytes(self.content).decode()
