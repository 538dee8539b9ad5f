"""The home's ledger and waivers, as dbt's Python models hand them to SQL.

dbt would print an exception with a traceback, so a failure travels in a `problem` column, and a hook on the model
raises it.
"""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from functools import partial
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from rulebook.base.errors import InputError, RulebookError, printable
from rulebook.base.home import BY_PUBLICATION, Home
from rulebook.build import unsealed
from rulebook.build.publication import PUBLIC_BY, public_at, restated
from rulebook.build.relations import relation_of
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance, waivers
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import read_chain, verify

_BESIDE_THE_LINE = ("ledger_number", "recorded_by", "drafted_by", "approved_by", "public_at", "counts_from")


def ledger_table(session: DuckDBPyConnection, folder: str = ".", *, with_drafts: bool = False) -> DuckDBPyRelation:
    columns = (*ledger.COLUMNS, *_BESIDE_THE_LINE, *unsealed.COLUMNS)
    return _text_table(session, folder, columns, partial(_entries, with_drafts=with_drafts))


def waiver_table(session: DuckDBPyConnection, folder: str = ".") -> DuckDBPyRelation:
    return _text_table(session, folder, (*waivers.COLUMNS, "waiver_id"), _waivers)


def document_table(session: DuckDBPyConnection, folder: str = ".") -> DuckDBPyRelation:
    return _text_table(session, folder, ("release_id", *provenance.DOCUMENT_COLUMNS), _documents)


def _entries(home: Home, *, with_drafts: bool) -> Iterator[dict[str, Any]]:
    if home.by_publication and "RULEBOOK_WAREHOUSE" not in os.environ:
        raise InputError(f"{BY_PUBLICATION} is set, and plain dbt would overwrite the other warehouse.")
    entries = verify(home)
    changed = restated(entries, _public_by()) if home.by_publication else {}
    for entry in entries:
        beside = {"ledger_number": entry.entry_number, **provenance.sealed_people(home, entry)}
        yield vars(entry) | beside | changed.get(entry, {})
    if with_drafts and unsealed.UNSEALED not in os.environ:
        drafts, notices = unsealed.drafts_of(home, entries)
        for notice in notices:
            _warn(notice)
        yield from drafts
    yield from unsealed.handed_over()


def _warn(message: str) -> None:
    """In dbt's own log."""
    from dbt_common.events.base_types import EventLevel
    from dbt_common.events.functions import fire_event
    from dbt_common.events.types import Note

    fire_event(Note(msg=printable(message)), level=EventLevel.WARN)


def _waivers(home: Home) -> Iterator[dict[str, Any]]:
    yield from waivers.read_waivers(home)
    public_by = _public_by()
    for entry in _chain(home):
        if entry.action == "waiver" and not (public_by and public_at(entry) > public_by):
            yield waivers.sealed_waiver(home, entry) | {"waiver_id": entry.release_id}


def _documents(home: Home) -> Iterator[dict[str, str]]:
    for entry in _chain(home):
        yield from (row | {"release_id": entry.release_id} for row in provenance.documents_of(home, entry))
    for planned in unsealed.handed_over():
        rows = provenance.read_rows(json.loads(planned["unsealed_files"]).get(provenance.DOCUMENTS, "").encode())
        yield from (row | {"release_id": planned["release_id"]} for row in rows)


def _chain(home: Home) -> list[Entry]:
    """The entries, for a model that runs after stg_ledger has verified them."""
    return read_chain(ledger.read_lines(home.ledger))[0]


def _public_by() -> datetime | None:
    return datetime.fromisoformat(text) if (text := os.environ.get(PUBLIC_BY)) else None


def _text_table(
    session: DuckDBPyConnection,
    folder: str,
    columns: Iterable[str],
    read: Callable[[Home], Iterable[Mapping[str, Any]]],
) -> DuckDBPyRelation:
    try:
        rows = [{name: str(value) for name, value in row.items() if value} for row in read(Home.at(folder))]
    except RulebookError as error:
        rows = [{"problem": str(error)}]
    return relation_of(session, rows, dict.fromkeys((*columns, "problem"), "varchar"))
