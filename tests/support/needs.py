"""Programs that some tests need. A laptop may lack them; CI may not."""

import os
import shutil
from pathlib import Path

import pytest


def missing(reason):
    if os.environ.get("FRPWEB_TEST_NO_SKIPS"):
        pytest.fail(f"{reason}, and FRPWEB_TEST_NO_SKIPS is set")
    pytest.skip(reason)


def need_program(*names):
    """The path of the first of these programs that is installed."""
    # Debian keeps PostgreSQL's server programs off the PATH.
    folders = [*sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True), os.environ["PATH"]]
    for name in names:
        if found := shutil.which(name, path=os.pathsep.join(folders)):
            return found
    return missing(f"{names[0]} is not installed")
