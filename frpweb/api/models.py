"""Personal tokens. Only a hash is stored, so a copy of the database opens nothing."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from frpweb.accounts.models import User

PREFIX = "frp_"
# A write for every request would slow a polling script and lock SQLite.
USE_RESOLUTION = timedelta(minutes=1)


def _hash(secret: str) -> str:
    """A secret has 256 random bits, so it needs no salt and no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class TokenQuerySet(models.QuerySet["Token"]):
    def live(self) -> "TokenQuerySet":
        return self.filter(models.Q(expires_at=None) | models.Q(expires_at__gt=timezone.now()), revoked_at=None)

    def revoke(self) -> None:
        self.filter(revoked_at=None).update(revoked_at=timezone.now())


class Token(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    # Its first characters, to tell it from the person's others.
    hint = models.CharField(max_length=10)
    read_only = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True, blank=True)
    last_used_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    objects = TokenQuerySet.as_manager()

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, user: User, name: str, *, days: int | None = None, read_only: bool = False) -> str:
        """Make a token and give its secret, which cannot be had again."""
        secret = PREFIX + secrets.token_urlsafe(32)
        expires_at = timezone.now() + timedelta(days=days) if days else None
        cls.objects.create(
            user=user, name=name, digest=_hash(secret), hint=secret[:8], read_only=read_only, expires_at=expires_at
        )
        return secret

    @classmethod
    def presented(cls, secret: str) -> "Token | None":
        """The live token of an active person that has this secret, noting its use."""
        token = cls.objects.live().filter(digest=_hash(secret), user__is_active=True).select_related("user").first()
        now = timezone.now()
        if token and (token.last_used_at is None or now - token.last_used_at > USE_RESOLUTION):
            cls.objects.filter(pk=token.pk).update(last_used_at=now)
        return token

    @property
    def state(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else "active"
