"""From a stored column to its job. The column gives one share of it, the catalog the other."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from typing import Any

import analysis
from analysis.codes.combinations import gravity_combinations
from analysis.columns.basis import COLUMN_CODE
from frpweb.projects.loads import GRAVITY_KINDS, MAIN_FORCES, OPTIONAL_FORCES, Load
from frpweb.projects.offer import NotReady, Offer

DEFAULT_BASIS = {"name": COLUMN_CODE}
REQUIRED = {"section": "section", "concrete": "concrete strength", "steel": "steel strength", "bars": "bars"}


def task_of(inputs: Mapping[str, Any]) -> str:
    return str(inputs.get("task", "design"))


def missing_inputs(inputs: Mapping[str, Any]) -> list[str]:
    """What a column still lacks before it can be calculated, loads aside."""
    column = inputs.get("column", {})
    missing = [words for key, words in REQUIRED.items() if column.get(key) is None]
    section = column.get("section") or {}
    if section.get("shape") == "rectangle" and section.get("corner_radius") is None:
        missing.append("corner radius")
    if task_of(inputs) == "design" and column.get("height") is None:
        missing.append("wrapped height")
    return missing


def column_job(inputs: Mapping[str, Any], loads: Sequence[Load], offer: Offer) -> dict[str, Any]:
    """The job as JSON data. Raises `NotReady` when something is still to be entered."""
    missing = missing_inputs(inputs) + ([] if loads else ["load cases"])
    if missing:
        raise NotReady(f"Still to be entered: {', '.join(missing)}.")
    return column_share(inputs, loads) | catalog_share(inputs, offer)


def column_share(inputs: Mapping[str, Any], loads: Sequence[Load]) -> dict[str, Any]:
    frame = inputs.get("column", {}).get("slenderness")
    own_shares = bool(frame) and frame.get("beta_dns") is None
    share = {
        "task": task_of(inputs),
        "basis": inputs.get("basis", DEFAULT_BASIS),
        "column": inputs.get("column", {}),
        "loads": job_loads(loads, sustained_live=bool(inputs.get("sustained_live")), with_beta_dns=own_shares),
    }
    if own_shares and (imported := inputs.get("sustained_shares")):
        by_load = {(name, p): {"beta_dns": beta} for name, p, beta in sorted(imported)}
        share["loads"] = [by_load.get((load["name"], load["p"]), {}) | load for load in share["loads"]]
    share |= {key: inputs[key] for key in ("target_dc", "max_plies") if key in inputs}
    if share["task"] == "check" and inputs.get("product_id"):
        share["plies"] = inputs.get("plies")
    return share


def catalog_share(inputs: Mapping[str, Any], offer: Offer) -> dict[str, Any]:
    if task_of(inputs) == "design":
        return offer.for_design()
    return offer.for_check(inputs["product_id"]) if inputs.get("product_id") else {}


def job_loads(
    loads: Sequence[Load], *, sustained_live: bool = False, with_beta_dns: bool = False
) -> list[dict[str, Any]]:
    """The typed loads, then the combinations of the dead and live ones."""
    typed = [
        {key: value for key, value in load.items() if value is not None}
        for load in loads
        if load["kind"] not in GRAVITY_KINDS
    ]
    gravity = [load for load in loads if load["kind"] in GRAVITY_KINDS]
    if not gravity:
        return typed
    dead, live = (_total([load for load in gravity if load["kind"] == kind]) for kind in GRAVITY_KINDS)
    transverse = {"transverse_load": any(load["transverse_load"] for load in gravity)}
    combined = gravity_combinations(dead, live, sustained_live, with_beta_dns=with_beta_dns)
    return typed + [load | transverse for load in combined]


def _total(loads: Sequence[Load]) -> dict[str, float]:
    """Several dead rows act together, and so do several live rows."""
    given = {key: [load[key] for load in loads if load[key] is not None] for key in (*MAIN_FORCES, *OPTIONAL_FORCES)}
    return {key: sum(values) for key, values in given.items() if values}


def inputs_digest(inputs: Mapping[str, Any], loads: Sequence[Load]) -> str:
    """Equal for two columns whose shares of a job are equal, however the defaults were written."""
    share = column_share(inputs, loads)
    # The loads are regular already, and validating thousands of them would slow an import.
    loads_given, task, plies = share.pop("loads"), share.pop("task"), share.pop("plies", None)
    try:
        column: Any = analysis.digest(analysis.parse_job(share | {"task": "check", "loads": [{"name": "-", "p": 0}]}))
    except analysis.JobError:
        column = share
    return fingerprint([column, loads_given, task, plies, inputs.get("product_id") if plies else None])


def catalog_digest(inputs: Mapping[str, Any], offer: Offer) -> str:
    try:
        share = catalog_share(inputs, offer)
    except NotReady:
        return "nothing on offer"
    return fingerprint([share, offer.currency]) if share else ""


def fingerprint(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
