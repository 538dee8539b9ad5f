"""Decide whether a build may start from a copy of the last warehouse, and which of dbt's nodes it may then leave out.

A node runs unless it is known to be safe to leave out, so a new model is right without any thought for this file.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from rulebook.base.declaration import rule_tables
from rulebook.base.disk import replacing
from rulebook.base.home import Home
from rulebook.base.project import code_hash
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry

_LIBRARIES = ("dbt-core", "dbt-duckdb", "duckdb", "great-expectations")
# These hold no rows of the ledger's.
UNCHANGING = (
    *(f"config.materialized:{kind}" for kind in ("sql_macro", "ephemeral", "plain_view")),
    "resource_type:seed",
    "tag:constant",
)


@dataclass(frozen=True)
class Origin:
    """What a warehouse was built from, and what its file looked like then."""

    software: list[str]
    entry_count: int
    head: str
    file: list[int]

    @classmethod
    def of(cls, home: Home, entries: list[Entry]) -> "Origin":
        file = home.warehouse.stat()
        software = [code_hash(), *map(version, _LIBRARIES)]
        return cls(software, len(entries), ledger.head_of(entries), [file.st_size, file.st_mtime_ns])


def remember(home: Home, entries: list[Entry]) -> None:
    with replacing(_stamp(home)) as partial:
        partial.write_text(json.dumps(vars(Origin.of(home, entries))))


def forget(home: Home) -> None:
    _stamp(home).unlink(missing_ok=True)


def entries_since(home: Home, entries: list[Entry]) -> list[Entry] | None:
    """Those that the warehouse lacks, or None unless it is just as this code built it from the entries before them.

    A plain `dbt build` or any other client changes the file's time, so a warehouse with drafts is never used.
    """
    try:
        stored: dict[str, Any] = json.loads(_stamp(home).read_text())
        count = stored["entry_count"]
        is_ours = Origin(**stored) == Origin.of(home, entries[:count]) and not home.write_ahead_log.exists()
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return entries[count:] if is_ours else None


def untouched_nodes(home: Home, entries: list[Entry], new: list[Entry]) -> list[str]:
    """dbt's selectors for the nodes whose rows the `new` entries cannot change."""
    # By publication, a new release can give every earlier one another number.
    touched = set(rule_tables()) if home.by_publication else set(_touched_tables(entries, new))
    with_lines = touched if home.by_publication else {name for entry in new for name in _tables_with_lines(entry)}
    pulled = {name for name, table in rule_tables().items() if table.is_pulled}
    return [
        *UNCHANGING,
        *(f"stg_{name}" for name in rule_tables() if name not in with_lines),
        *(f"{name}_history" for name in rule_tables() if name not in touched),
        *["tag:from_pulls"] * touched.isdisjoint(pulled),
        *["tag:from_documents"] * (touched <= pulled),
    ]


def _touched_tables(entries: list[Entry], new: list[Entry]) -> Iterator[str]:
    """The tables of each new entry, and of each that it replaces or withdraws."""
    ids = {name for entry in new for name in (entry.release_id, entry.replaces)}
    for entry in entries:
        if entry.release_id in ids:
            yield from _tables_with_lines(entry)
            # A pull has no file for a table that it only repeats, and is evidence for that table all the same.
            yield from (name for name, table in rule_tables().items() if table.is_pulled and entry.action == "pull")


def _tables_with_lines(entry: Entry) -> list[str]:
    return [name for name in rule_tables() if f"{name}.csv" in entry.files.split()]


def _stamp(home: Home) -> Path:
    return home.target / "built_from.json"
