"""A backup is a zip: a manifest, and a file of JSON lines for each table. It suits any database and later version."""

import base64
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.management.base import CommandError
from django.db import connection, models, transaction
from django.utils import timezone

from frpweb.operations.schema import applied_migrations, entry_name, refuse_newer_database, stored_models

FORMAT = 1
MANIFEST = "frpweb-backup.json"


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears only when it is whole, and only its owner can read it."""
    refuse_newer_database()
    migrations = applied_migrations()
    if not migrations:
        raise CommandError("There is no data here to back up. Check FRPWEB_DATA_DIR and DATABASE_URL.")
    handle, draft = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with open(handle, "wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
                tables = {entry_name(model): _write_table(archive, model) for model in stored_models(migrations)}
                manifest = {"format": FORMAT, "made": str(timezone.now()), "migrations": migrations, "tables": tables}
                archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return sum(tables.values())


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every table as of one moment, holding up no one who writes."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock.
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
                yield


def _write_table(archive: ZipFile, model: type[models.Model]) -> int:
    names = [field.attname for field in model._meta.concrete_fields]
    count = 0
    with archive.open(entry_name(model), "w", force_zip64=True) as entry:
        for row in model._base_manager.order_by("pk").values(*names).iterator(chunk_size=200):
            entry.write(json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n")
            count += 1
    return count


def _as_text(value: object) -> str:
    """Text that the field's `to_python` reads back exactly. Django's own encoder drops microseconds."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)
