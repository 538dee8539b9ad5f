"""Find whole rows that would empty cells which we hold, because their file has no column for them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, suppress
from datetime import date, timedelta

from rulebook.base.declaration import RuleTable, rule_tables
from rulebook.base.errors import InputError, some_of
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.chain import ended_ids
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import read_chain
from rulebook.ledger.provenance import read_rows, read_sealed
from rulebook.ledger.recording import Draft
from rulebook.warehouse.reader import Warehouse, literal

# Each mark that puts a whole row in force, and the one that would change only the cells given.
_PARTIAL_MARK = {"inserted": "amended", "unmarked": "observed", "unchanged": "observed"}

Filled = dict[str, list[tuple[str, str, set[str]]]]
"""For each key, the release, day and filled columns of each row that states it."""


def emptied_cells(home: Home, drafts: list[Draft]) -> Iterator[str]:
    """A warning for each file that would. Call it before the drafts are sealed, which outdates the warehouse."""
    entries, _ = read_chain(ledger.read_lines(home.ledger))
    recorded = {entry.release_id for entry in entries}
    drafts = [draft for draft in drafts if draft.entry.action == "release" and draft.entry.release_id not in recorded]
    ended = ended_ids([*entries, *(draft.entry for draft in drafts)])
    with ExitStack() as stack:
        warehouse = None
        # The warehouse still holds what a replacement is about to take away.
        if not ended - ended_ids(entries):
            with suppress(InputError):
                opened = stack.enter_context(Warehouse(home))
                warehouse = None if opened.is_stale else opened
        for table in rule_tables().values():
            name = f"{table.name}.csv"
            having = [draft for draft in drafts if name in draft.files]
            if not any(_lacking(table, draft.files[name]) for draft in having):
                continue
            filled: Filled = defaultdict(list)
            for entry in [] if warehouse else entries:
                with suppress(OSError, ValueError):  # `record` is about to say what is wrong with the seeds
                    _note(filled, table, entry, read_sealed(home, entry, name))
            for draft in having:
                yield from _warning(table, draft, warehouse, filled, ended)
                _note(filled, table, draft.entry, draft.files[name])


def _lacking(table: RuleTable, content: bytes) -> list[str]:
    header = content.partition(b"\n")[0].decode().split(",")
    return [column for column in table.values if column not in header]


def _place(table: RuleTable, entry: Entry, row: Mapping[str, str]) -> tuple[str, str]:
    """A row's key, and the day that it speaks of."""
    day = date.fromisoformat(row.get("effective_on") or entry.effective[:10])
    return "/".join(row[column] for column in table.key), str(day - timedelta(row.get("change") == "unchanged"))


def _note(filled: Filled, table: RuleTable, entry: Entry, content: bytes) -> None:
    for row in read_rows(content):
        if row.get("change") != "deleted":
            key, day = _place(table, entry, row)
            filled[key].append((entry.release_id, day, {column for column, text in row.items() if text}))


def _held(warehouse: Warehouse, table: RuleTable, places: Iterable[tuple[str, str]]) -> dict[tuple[str, str], set[str]]:
    keys = defaultdict(list)
    for key, day in places:
        keys[day].append(literal(key))
    return {
        (key, day): {column for column, text in cells.items() if text is not None}
        for day in keys
        for key, cells in warehouse.rows(
            f"select key, cells from rules_as_of(date '{day}') "
            f"where rule_table = '{table.name}' and not is_absent and key in ({', '.join(keys[day])})"
        ).data
    }


def _warning(
    table: RuleTable, draft: Draft, warehouse: Warehouse | None, filled: Filled, ended: set[str]
) -> Iterator[str]:
    content = draft.files[f"{table.name}.csv"]
    if not (lacking := _lacking(table, content)):
        return
    marks = {
        _place(table, draft.entry, row): row.get("change", "inserted")
        for row in read_rows(content)
        if row.get("change", "inserted") in _PARTIAL_MARK
    }
    held = _held(warehouse, table, marks) if warehouse else {}
    lost = {}
    for key, day in marks:
        stated = (columns for release_id, since, columns in filled[key] if since <= day and release_id not in ended)
        if columns := held.get((key, day), set()).union(*stated).intersection(lacking):
            lost[key, day] = columns
    if lost:
        named = some_of(list(dict.fromkeys(key for key, _ in lost)), 5)
        emptied = ", ".join(column for column in lacking if any(column in columns for columns in lost.values()))
        is_dated = any(_PARTIAL_MARK[marks[place]] == "amended" for place in lost)
        yield (
            f"{draft.entry.release_id}, {table.name}: a whole row empties the columns that its file lacks, so "
            f"{named} would lose {emptied}. To change only the cells given, put `amended` in the column `change`"
            + ("." if is_dated else ", or `observed` if the document does not date them.")
        )
