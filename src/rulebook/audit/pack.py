"""An audit pack's format: its files and its manifest.

A pack must verify byte for byte in every later version, so nothing here may change what format 1 writes.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from rulebook import ledger, output
from rulebook.declaration import rule_table
from rulebook.ledger import Entry
from rulebook.warehouse import Rows, Warehouse

FORMAT_VERSION = 1
MANIFEST, REPORT, RELEASES, FINDINGS, WAIVERS = (
    "manifest.json",
    "report.html",
    "releases.csv",
    "findings.csv",
    "waivers.csv",
)
_CITATION = "valid_from, valid_to, known_from, release_id, source_file, source_line, is_start_known, is_date_certain"


@dataclass(frozen=True)
class Asked:
    on: date
    known_at: datetime


def state_files(warehouse: Warehouse, asked: Asked, tables: list[str]) -> dict[str, bytes]:
    """Each table's state, and the releases that it cites. Nothing in them depends on what was recorded later."""
    files = {}
    for table in map(rule_table, tables):
        columns, key = ", ".join((*table.key, *table.values)), ", ".join(table.key)
        sql = f"select {columns}, {_CITATION} from {table.name}_as_of({{}}, {{}}) order by {key}"
        files[f"{table.name}.csv"] = _csv(warehouse.rows(sql, asked.on, asked.known_at))
    files[RELEASES] = _csv(
        warehouse.rows(
            "select entry_number, release_id, title, source, effective, published_on, recorded_at, sealed_at, "
            "is_backfilled, is_consolidated, replaces, files_sha256, entry_hash from releases "
            "where release_id in (select release_id from rules_as_of({}, {})) order by entry_number",
            asked.on,
            asked.known_at,
        )
    )
    return files


def gate_files(warehouse: Warehouse) -> dict[str, bytes]:
    """The gate judges the latest knowledge, so these belong to the build and not to the question."""
    findings = "check_name, severity, subject, product_id, valid_from, valid_to, release_id, message, is_waived"
    waivers = "check_name, subject, valid_from, valid_to, reason, is_used"
    return {
        f"{table}.csv": _csv(warehouse.rows(f"select {columns}, 'current build' as scope from {table} order by all"))
        for table, columns in (("findings", findings), ("waivers", waivers))
    }


def head_at(entries: list[Entry], known_at: datetime) -> dict[str, Any]:
    return head([entry for entry in entries if entry.typed()["recorded_at"] <= known_at])


def head(entries: list[Entry]) -> dict[str, Any]:
    return {
        "entry_number": len(entries),
        "release_id": entries[-1].release_id if entries else None,
        "entry_hash": ledger.head_of(entries),
    }


def manifest_bytes(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    hashes = {name: hashlib.sha256(files[name]).hexdigest() for name in sorted(files)}
    return (json.dumps({**manifest, "files": hashes}, indent=2) + "\n").encode()


def _csv(rows: Rows) -> bytes:
    return output.render(rows, "csv").encode()
