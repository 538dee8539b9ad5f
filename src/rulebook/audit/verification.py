"""Verify an audit pack against its hashes, the ledger, and a fresh build of the sealed releases."""

import csv
import hashlib
import json
from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path
from typing import Any

import jinja2

from rulebook import output, times
from rulebook.audit import pack
from rulebook.audit.report import read_table, render_report
from rulebook.build import dbt
from rulebook.declaration import rule_tables
from rulebook.disk import Notify, silent
from rulebook.errors import CheckError, InputError, listing
from rulebook.gate import waivers
from rulebook.home import Home
from rulebook.integrity import entries_through
from rulebook.ledger import Entry
from rulebook.project import code_hash
from rulebook.scaffold import copy_seeds
from rulebook.warehouse import Rows, Warehouse

# What reading an edited manifest or table can raise.
_MALFORMED = (ValueError, LookupError, TypeError, AttributeError, csv.Error, jinja2.TemplateError)


def verify_pack(home: Home, entries: list[Entry], folder: Path, notify: Notify = silent) -> list[str]:
    """What was proved, and any caveat. Raises CheckError if the pack is not what this ledger gives."""
    if not (folder / pack.MANIFEST).is_file():
        raise InputError(f"{folder} is not an audit pack: it has no {pack.MANIFEST}.")
    files = {path.name: path.read_bytes() if path.is_file() else b"" for path in folder.iterdir()}
    try:
        manifest = json.loads(files.pop(pack.MANIFEST))
        if manifest["format_version"] > pack.FORMAT_VERSION:
            raise InputError(
                f"{folder} has format version {manifest['format_version']}, which is newer than this rulebook "
                f"reads ({pack.FORMAT_VERSION}). Upgrade rulebook."
            )
        asked = pack.Asked(date.fromisoformat(manifest["valid_on"]), times.parse_instant(manifest["known_at"]))
        _refuse(folder, list(_hash_problems(manifest, files)))
        built = entries_through(entries, manifest["build_head"]["entry_hash"])
        _refuse(folder, list(_ledger_problems(manifest, asked, built, entries)))
        is_report_true = render_report(manifest, files) == files[pack.REPORT]
        is_same_code = manifest["software"]["code_sha256"] == code_hash()
    except _MALFORMED as error:
        raise CheckError(f"The pack {folder} fails: its manifest or a table is malformed ({error!r}).") from None
    derived = _derive(home, built, asked, list(manifest["tables"]), files if is_same_code else None, notify)
    problems = [f"{name} is not what the releases give" for name in derived if derived[name] != files.get(name)]
    _refuse(folder, problems + [f"{pack.REPORT} is not what the pack's tables give"] * (not is_report_true))
    lines = [f"The pack holds: the state on {asked.on}, as known at {manifest['known_at']}, was derived again."]
    if not is_same_code:
        lines.append("Note: other code made this pack, so its findings were checked against their hash only.")
    return lines + [
        f"Note: {entry.release_id} was sealed after the pack, but backfilled to before its time. "
        "The same question now has more to draw on."
        for entry in entries[len(built) :]
        if entry.typed()["recorded_at"] <= asked.known_at
    ]


def _refuse(folder: Path, problems: list[str]) -> None:
    if problems:
        raise CheckError(listing(f"The pack {folder} fails:", problems))


def _hash_problems(manifest: dict[str, Any], files: dict[str, bytes]) -> Iterator[str]:
    expected = {
        pack.REPORT,
        pack.RELEASES,
        pack.FINDINGS,
        pack.WAIVERS,
        *(f"{t}.csv" for t in manifest["tables"]),
    }
    for name in sorted(expected | files.keys() | manifest["files"].keys()):
        if name not in files:
            yield f"{name} is missing"
        elif name not in expected or name.removesuffix(".csv") in manifest["tables"].keys() - rule_tables().keys():
            yield f"{name} is no part of a pack"
        elif hashlib.sha256(files[name]).hexdigest() != manifest["files"].get(name):
            yield f"{name} does not match its hash"


def _ledger_problems(
    manifest: dict[str, Any], asked: pack.Asked, built: list[Entry], entries: list[Entry]
) -> Iterator[str]:
    created_at = datetime.fromisoformat(manifest["created_at"])
    if manifest["head"] != pack.head_at(built, asked.known_at) or manifest["build_head"] != pack.head(built):
        yield "its head is not the ledger's entry at that time"
    if not max([asked.known_at, *(entry.typed()["sealed_at"] for entry in built)]) <= created_at <= times.now():
        yield f"it cannot have been made at {manifest['created_at']}"
    for entry in entries[len(built) :]:
        if entry.typed()["recorded_at"] <= asked.known_at and entry.typed()["sealed_at"] <= created_at:
            yield f"it leaves out {entry.release_id}, which was known at that time"


def _derive(
    home: Home,
    built: list[Entry],
    asked: pack.Asked,
    tables: list[str],
    with_waivers_of: dict[str, bytes] | None,
    notify: Notify,
) -> dict[str, bytes]:
    """Build from the sealed files, because the home's warehouse is as easy to edit as the pack."""
    with dbt.scratch_home(home) as scratch:
        copy_seeds(home, built, scratch)
        selection = ["+rules_as_of", "+releases"]
        if with_waivers_of:
            kept = Rows.of(list(waivers.COLUMNS), read_table(with_waivers_of[pack.WAIVERS]))
            scratch.waivers.write_text(output.render(kept, "csv"), encoding="utf-8")
            selection += ["+findings", "+waivers"]
        dbt.build_scratch(scratch, selection, notify, with_gate=bool(with_waivers_of))
        with Warehouse(scratch) as warehouse:
            # A table that the pack lacks is fine only if it was empty, as one declared after the pack would be.
            used = warehouse.rows("select distinct rule_table from rules_as_of({}, {})", asked.on, asked.known_at)
            derived = pack.state_files(warehouse, asked, list({*tables, *(table for (table,) in used.data)}))
            return dict(sorted((derived | (pack.gate_files(warehouse) if with_waivers_of else {})).items()))
