"""The releases and documents that a pack cites. They come from sealed bytes, with no warehouse between."""

from collections.abc import Container

from rulebook.base.home import Home
from rulebook.ledger import provenance
from rulebook.ledger.format import Entry
from rulebook.ledger.shipped import is_model_labelled, shipped_entries
from rulebook.warehouse.reader import Record, Rows

RELEASE_COLUMNS = [
    *("entry_number", "release_id", "title", "source", "effective", "published_on", "recorded_at", "sealed_at"),
    *("is_backfilled", "is_consolidated", "replaces", "files_sha256", "entry_hash"),
]


def cited_entries(entries: list[Entry], cited: Container[str | None]) -> list[Entry]:
    return [entry for entry in entries if entry.release_id in cited and entry.action != "withdrawal"]


def release_record(entry: Entry) -> Record:
    return entry.typed() | {"published_on": entry.published or None, "is_consolidated": bool(entry.consolidated)}


def release_rows(home: Home, entries: list[Entry], format_version: int) -> Rows:
    shipped = shipped_entries()
    records = [
        release_record(entry)
        | {
            **provenance.sealed_people(home, entry),
            "is_model_labelled": is_model_labelled(home, entry, shipped),
        }
        for entry in entries
    ]
    people = ["drafted_by", "approved_by"] * (format_version >= 3)
    return Rows.of([*RELEASE_COLUMNS, "recorded_by", "is_model_labelled", *people], records)


def document_rows(home: Home, entries: list[Entry]) -> Rows:
    records = [
        row | {"release_id": entry.release_id} for entry in entries for row in provenance.documents_of(home, entry)
    ]
    return Rows.of(["release_id", *provenance.DOCUMENT_COLUMNS], records)
