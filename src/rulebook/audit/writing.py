"""Write an audit pack."""

from datetime import date, datetime
from pathlib import Path
from typing import Any

from rulebook import __version__, times
from rulebook.audit import pack
from rulebook.audit.report import render_report
from rulebook.declaration import rule_tables
from rulebook.disk import Notify, locked, silent, write_folder
from rulebook.errors import CheckError, InputError
from rulebook.integrity import entries_through, verify
from rulebook.project import code_hash
from rulebook.warehouse import Warehouse


def write_pack(
    warehouse: Warehouse, folder: Path, on: date, known_at: datetime | None, notify: Notify = silent
) -> dict[str, Any]:
    """Returns the manifest. The folder must be new or empty."""
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise InputError(f"{folder} already exists, and a pack is never overwritten. Name a new folder.")
    with locked(warehouse.home.root, notify, shared=True):
        entries, clock = verify(warehouse.home), times.now()
    asked = pack.Asked(on, known_at or clock)
    if asked.known_at > clock:
        raise InputError(
            f"--known-at {times.frankfurt_text(asked.known_at)} is in the future, when more may be recorded. "
            "A bare date means the end of that day. Leave it out to ask about now."
        )
    built = entries_through(entries, warehouse.head)
    if pack.head_at(built, asked.known_at) != pack.head_at(entries, asked.known_at):
        raise CheckError("The warehouse lacks entries that were known at that time. Run `rulebook build` first.")
    manifest = {
        "format_version": pack.FORMAT_VERSION,
        "valid_on": str(asked.on),
        "known_at": times.frankfurt_text(asked.known_at),
        "created_at": times.frankfurt_text(clock),
        "head": pack.head_at(built, asked.known_at),
        "build_head": pack.head(built),
        "software": {"name": "rulebook", "version": __version__, "code_sha256": code_hash()},
        "tables": {table.name: f"{table.title} ({table.annex})" for table in rule_tables().values()},
    }
    files = pack.state_files(warehouse, asked, list(rule_tables())) | pack.gate_files(warehouse)
    files[pack.REPORT] = render_report(manifest, files)
    files[pack.MANIFEST] = pack.manifest_bytes(manifest, files)
    write_folder(folder, files)
    return manifest
