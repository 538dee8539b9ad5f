"""What every audit pack has: its question, the names of its files, and its hashes.

A pack must verify byte for byte in every later version, so nothing here may change what a format writes.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from itertools import takewhile
from typing import Any

from rulebook.base.declaration import RuleTable, rule_tables
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.warehouse import output
from rulebook.warehouse.reader import Rows, is_known_sql

FORMAT_VERSION = 4
MANIFEST, REPORT, SUMS, SIGNATURE = "manifest.json", "report.html", "SHA256SUMS", "SHA256SUMS.sig"
RELEASES, DOCUMENTS, FINDINGS, WAIVERS = "releases.csv", "documents.csv", "findings.csv", "waivers.csv"
CELLS, CHANGES, ABSENCES, RULINGS = "cells.csv", "changes.csv", "absences.csv", "rulings.csv"
RULES, RULE_CHANGES = "rules.csv", "rule_changes.csv"
CLOSED_DAYS, CLOSURE_GAPS = "closed_days.csv", "closure_gaps.csv"
LEDGER = "seeds/ledger.csv"
OWN_RULES = "own_rules"
CITATION = (
    "valid_from",
    "valid_to",
    "known_from",
    "release_id",
    "source_file",
    "source_line",
    "is_start_known",
    "is_date_certain",
)


@dataclass(frozen=True)
class Asked:
    on: date
    through: date
    """The last day, which is included."""
    known_at: datetime
    products: tuple[str, ...] = ()
    """With none, the pack is of everything."""
    by_publication: bool = False
    format_version: int = FORMAT_VERSION
    with_own: bool = False
    """Whether the pack has the firm's own rules."""

    @property
    def tables(self) -> list[RuleTable]:
        return [table for table in rule_tables().values() if self.with_own or table.name != OWN_RULES]

    def rests_on(self, entries: list[Entry]) -> list[Entry]:
        """The entries that decide the answer. By publication that is all, as any may tell of an earlier time."""
        return entries if self.by_publication else known_by(entries, self.known_at)

    @property
    def is_known_sql(self) -> str:
        """Whether a row of a history table is what was known then."""
        return is_known_sql(self.known_at)


def known_by(entries: list[Entry], known_at: datetime) -> list[Entry]:
    return list(takewhile(lambda entry: datetime.fromisoformat(entry.recorded_at) <= known_at, entries))


def head(entries: list[Entry]) -> dict[str, Any]:
    return {
        "entry_number": len(entries),
        "release_id": entries[-1].release_id if entries else None,
        "entry_hash": ledger.head_of(entries),
    }


def hashes(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(files[name]).hexdigest() for name in sorted(files)}


def manifest_bytes(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    return (json.dumps({**manifest, "files": hashes(files)}, indent=2) + "\n").encode()


def sums_bytes(files: Mapping[str, bytes]) -> bytes:
    """What `sha256sum` prints for these files."""
    return "".join(f"{digest}  {name}\n" for name, digest in hashes(files).items()).encode()


def csv_bytes(rows: Rows | bytes) -> bytes:
    return rows if isinstance(rows, bytes) else output.render(rows, "csv").encode()


def without_later_columns(rows: Rows, written: bytes, optional: Iterable[str]) -> Rows:
    """The rows, less each optional column that is empty and that `written` lacks, as one declared since would be."""
    header = written.partition(b"\n")[0].decode(errors="replace").split(",")
    places = [rows.columns.index(name) for name in optional if name not in header]
    later = {rows.columns[place] for place in places if all(row[place] is None for row in rows.data)}
    return Rows.of([name for name in rows.columns if name not in later], rows.records()) if later else rows
