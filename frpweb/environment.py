"""What the settings need from the machine: a data folder and a secret key."""

import os
import secrets
import tempfile
from pathlib import Path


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
