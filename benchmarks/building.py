"""From uploading an ETABS workbook to the finished schedule, on a real server with SQLite and its own workers.

    python -m benchmarks.building [--columns 100 1000] [--workers 1 2] [--combinations 2]

Each case starts a new installation. Two combinations give 28 loads a column, and 38 give 100. CPU time and peak
memory are read from /proc, so it runs on Linux. Last comes the sheet plan alone, on 2,000 columns and 30 sheets.
"""

import argparse
import os
import secrets
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from analysis.columns.plan import Planner
from benchmarks.timing import cpu_milliseconds, machine
from tests.imports.etabs import etabs_workbook
from tests.support.services import Installation, wait_for
from tests.support.visitor import Reply, Visitor

POLL_SECONDS = 0.25
PAGES = {"schedule": "schedule/", "plan": "sheet-plan/", "xlsx": "take-off.xlsx", "PDF": "report.pdf"}
NEW_PROJECT = (
    "from frpweb.catalog.starter import load_starter_catalog; from frpweb.projects.models import Project; "
    "print(Project.objects.create(name='Tower', is_open=True, price_list=load_starter_catalog()).pk)"
)


def cpu_seconds(processes: list[int]) -> float:
    fields = [Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in processes]
    return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def upload(browser: Visitor, path: str, workbook: bytes) -> Reply:
    boundary = secrets.token_hex()
    head = f'--{boundary}\r\nContent-Disposition: form-data; name="file"; filename="tower.xlsx"\r\n\r\n'
    body = head.encode() + workbook + f"\r\n--{boundary}--\r\n".encode()
    return browser.request("POST", path, body, {"Content-Type": f"multipart/form-data; boundary={boundary}"})


def design_building(site: Installation, workbook: bytes, columns: int, workers: int) -> dict[str, float]:
    """Seconds for each step, and what the processes used."""
    password = secrets.token_urlsafe()
    server = site.serve("--no-samples").process.pid
    site.run("create_admin", "engineer", "--name", "Engineer", stdin=password)
    project = f"/projects/{site.python(NEW_PROJECT)}/"
    wait_for(lambda: site.health()["workers"] == workers, "the workers")
    names = site.sql("SELECT name FROM background_process WHERE role = 'worker'")
    pool = [int(name.rpartition(":")[2]) for (name,) in names]
    browser = Visitor(site.url, timeout=900).sign_in("engineer", password)
    browser.headers = {"X-CSRFToken": next(each.value for name, each in browser.cookies.items() if "csrf" in name)}
    figures: dict[str, float] = {}

    def timed(step: str, request: Callable[[], Reply]) -> Reply:
        start = time.monotonic()
        reply = request()
        figures[step] = time.monotonic() - start
        if reply.status != 200:
            raise RuntimeError(f"{reply.path} answered {reply.status}\n{site.logs()}")
        return reply

    def design_all() -> Reply:
        browser.request("POST", f"{project}schedule/design-all/", b"")
        while not browser.get(f"{project}schedule/progress/").headers["HX-Refresh"]:
            time.sleep(POLL_SECONDS)
        return browser.get(f"{project}schedule/")

    cpu = cpu_seconds([server, *pool])
    preview = timed("preview", lambda: upload(browser, f"{project}import/forces/", workbook))
    timed("import", lambda: browser.submit(preview, corner_radius="25"))
    timed("design", design_all)
    figures["total"], figures["CPU"] = sum(figures.values()), cpu_seconds([server, *pool]) - cpu
    figures["web MB"], figures["worker MB"] = peak_megabytes(server), max(map(peak_megabytes, pool))
    done = site.sql("SELECT count(*) FROM calculations_calculation WHERE state = 'done' AND NOT reused")[0][0]
    if done != columns:
        raise RuntimeError(f"{done} of {columns} columns were designed\n{site.logs()}")
    for name, path in PAGES.items():
        timed(name, lambda path=path: browser.get(project + path))  # type: ignore[misc]
    return figures


def plan_milliseconds(price_spread: float) -> float:
    """Every plan of an invented building. The closer the sheets' prices for a given stiffness, the harder it is."""
    random = np.random.default_rng(1)
    stiffness, strain = random.uniform(1, 5, 30), random.uniform(0.8, 1.2, 30)
    prices = stiffness * random.uniform(1 - price_spread, 1 + price_spread, 30)
    columns = []
    for need, area, share in random.uniform((0.5, 4, 0), (22, 9, 1), (2000, 3)):
        plies = np.ceil(need / stiffness / strain**share)
        columns.append(
            {str(sheet): float(area * plies[sheet] * prices[sheet]) for sheet in np.flatnonzero(plies <= 10)}
        )
    return cpu_milliseconds(lambda: list(Planner(columns).plans()), 3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--columns", type=int, nargs="+", default=[100, 1000])
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--combinations", type=int, default=2)
    options = parser.parse_args()
    print(machine())
    print("Times in seconds. The total is preview + import + design; the pages after the memory are timed afterwards.")
    workbooks = {count: etabs_workbook(count, combinations=options.combinations) for count in options.columns}
    for workers in options.workers:
        cases = []
        for count, workbook in workbooks.items():
            with (
                tempfile.TemporaryDirectory() as folder,
                Installation(folder, FRPWEB_WORKER_PROCESSES=str(workers)) as site,
            ):
                cases.append(design_building(site, workbook, count, workers))
            shown = ", ".join(f"{name} {value:.{0 if 'MB' in name else 2}f}" for name, value in cases[-1].items())
            print(f"{count:,} columns, workers {workers}: {shown}", flush=True)
        if len(cases) > 1:
            more, time_ratio = options.columns[-1] / options.columns[0], cases[-1]["total"] / cases[0]["total"]
            cpu_ratio = cases[-1]["CPU"] / cases[0]["CPU"]
            print(f"  {more:g} times the columns: {time_ratio:.1f} times the time, {cpu_ratio:.1f} times the CPU")
    for spread in (0.2, 0.03):
        print(f"Every plan, prices within {100 * spread:g} %: {plan_milliseconds(spread):.0f} ms of CPU")


if __name__ == "__main__":
    main()
