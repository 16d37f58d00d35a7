"""Run the tests that use the database on a PostgreSQL of their own, instead of SQLite.

python -m tests.on_postgres [pytest's arguments]
"""

import os
import subprocess
import sys
from contextlib import closing

from tests.support.services import Postgres

if __name__ == "__main__":
    with closing(Postgres()) as postgres:
        environment = os.environ | {"FRPWEB_TEST_DATABASE_URL": postgres.create("frpweb")}
        sys.exit(subprocess.call([sys.executable, "-m", "pytest", "--database-only", *sys.argv[1:]], env=environment))
