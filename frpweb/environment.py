"""What the settings need from the machine: a data folder, a secret key and a public address."""

import os
import secrets
import tempfile
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured


def data_directory(default: Path) -> Path:
    directory = Path(os.environ.get("FRPWEB_DATA_DIR") or default).expanduser().resolve()
    directory.mkdir(mode=0o700, parents=True, exist_ok=True)
    return directory


def stored_secret_key(directory: Path) -> str:
    """This installation's own key, made on first use."""
    path = directory / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=directory, delete=False) as draft:
            draft.write(secrets.token_urlsafe(64))
        os.replace(draft.name, path)
    return path.read_text().strip()


def public_url(text: str) -> SplitResult | None:
    if not text:
        return None
    url = urlsplit(text.strip().lower())
    if url.scheme not in ("http", "https") or not url.hostname or url.path.strip("/"):
        raise ImproperlyConfigured(f"FRPWEB_URL must look like https://frp.example.com, with no path; got {text!r}.")
    return url
