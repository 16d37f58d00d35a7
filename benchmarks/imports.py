"""CPU time and peak memory of reading a force table and making its loads, at two sizes ten times apart.

python -m benchmarks.imports [ROWS]
"""

import csv
import multiprocessing
import resource
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import machine
from frpweb.imports.forces.loads import member_loads
from frpweb.imports.forces.reading import read_forces
from tests.imports.etabs import etabs_tables, workbook_of

COMBINATIONS, ROWS_A_COLUMN = 21, 100


def write(path: Path, rows: int) -> None:
    tables = etabs_tables(rows // ROWS_A_COLUMN, combinations=COMBINATIONS)
    if path.suffix == ".xlsx":
        path.write_bytes(workbook_of(tables))
        return
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(tables["Element Forces - Columns"])


def read(path: Path) -> tuple[int, float, float]:
    """Loads made, CPU seconds, and the process's peak memory in MB."""
    start = time.process_time()
    forces = read_forces(path.read_bytes())
    cases = forces.suggested_cases
    loads = sum(1 for member in forces.members for _ in member_loads(forces, member, cases))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return loads, time.process_time() - start, peak


def main() -> None:
    most = int(sys.argv[1]) if sys.argv[1:] else 500_000
    print(machine())
    print(f"{'file':<6}{'rows':>9}{'MB':>7}{'loads':>9}{'CPU s':>8}{'peak MB':>9}")
    # A fresh process for each step, so that a peak is that step's own.
    with (
        tempfile.TemporaryDirectory() as folder,
        multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool,
    ):
        for file_type in ("csv", "xlsx"):
            for rows in (most // 10, most):
                path = Path(folder) / f"{rows}.{file_type}"
                pool.apply(write, (path, rows))
                loads, seconds, peak = pool.apply(read, (path,))
                print(
                    f"{file_type:<6}{rows:>9,}{path.stat().st_size / 1e6:>7.1f}{loads:>9,}{seconds:>8.1f}{peak:>9.0f}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
