"""Design one column through the API and save its report. It needs only Python.

FRPWEB_TOKEN=frp_... python scripts/api_example.py http://127.0.0.1:8000 report.pdf
"""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

SERVER, REPORT = sys.argv[1].rstrip("/"), Path(sys.argv[2])
HEADERS = {"Authorization": f"Bearer {os.environ['FRPWEB_TOKEN']}", "Content-Type": "application/json"}


def call(method: str, path: str, body: Any = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    try:
        with urlopen(Request(f"{SERVER}/api/v1/{path}", data, HEADERS, method=method), timeout=120) as response:
            return json.load(response) if response.headers.get_content_type() == "application/json" else response.read()
    except HTTPError as error:
        sys.exit(f"{method} {path}: {error.code} {json.load(error)['detail']}")


project = call("POST", "projects", {"name": "API example", "is_open": False})

# A 400 mm square with twelve 20 mm bars. Units are mm, MPa, kN and kN·m, and compression is positive.
lines = (-160, -53.333, 53.333, 160)
column = {
    "section": {"shape": "rectangle", "width": 400, "depth": 400, "corner_radius": 20},
    "concrete": {"fc": 28},
    "steel": {"fy": 400},
    "bars": [{"x": x, "y": y, "area": 314.16} for x in lines for y in lines if 160 in (abs(x), abs(y))],
    "height": 1000,
}
saved = call("POST", f"projects/{project['id']}/columns", {"name": "C1", "column": column})
call("PUT", f"columns/{saved['id']}/loads", {"loads": [{"name": "U1", "p": 3450, "mx": 161}]})

calculation = call("POST", f"columns/{saved['id']}/calculations")
while calculation["state"] in ("queued", "running"):
    time.sleep(0.5)
    calculation = call("GET", f"calculations/{calculation['id']}")

result = call("GET", f"calculations/{calculation['id']}/result")
print(f"Verdict: {result['verdict']}. Not checked: {', '.join(result['not_checked'])}.")
for option in result["options"]:
    if option["product"] == result["best"]:
        cost = f"{option['cost']:,.0f} {calculation['outcome']['currency']}"
        print(f"{option['plies']} plies of {option['product']}, D/C {option['dc']:.3f}, {cost}")

REPORT.write_bytes(call("GET", f"calculations/{calculation['id']}/pdf"))
print(f"Saved {REPORT}")
