"""What a pull changes in one table, against the pull that spoke for its day before."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rulebook.base.declaration import RuleTable
from rulebook.base.spreadsheet import unguard
from rulebook.sources.pull.fields import OPTIONAL
from rulebook.sources.pull.files import in_key_order
from rulebook.sources.pull.replay import Earlier
from rulebook.sources.pull.snapshots import Cells, Content, Snapshot


class Change(NamedTuple):
    rule_table: str
    key: str
    change: str
    """`added`, `removed` or `changed`. The last has a line for each field."""
    field: str | None = None
    old: str | None = None
    new: str | None = None


@dataclass(frozen=True)
class PulledTable:
    name: str
    held_on: date
    row_count: int
    previous_id: str | None
    """The pull that it is compared with. With none, there are no changes."""
    changes: list[Change]

    def count(self, change: str) -> int:
        return len({line.key for line in self.changes if line.change == change})


def compare(table: RuleTable, snapshot: Snapshot, previous: Earlier | None) -> PulledTable:
    new = snapshot.content
    if previous is None:
        return PulledTable(table.name, snapshot.held_on, len(new), None, [])
    old, day = previous.content, str(snapshot.held_on)
    gone = [key for key in old.keys() - new.keys() if not has_lapsed(table, key, old[key], day)]
    differing = [key for key, cells in new.items() if old.get(key) != cells]
    # A column that only one of the two has shows no change.
    unsaid = snapshot.lacking | {
        field for at, field in enumerate(table.values) if field in OPTIONAL and not any(row[at] for row in old.values())
    }
    lines = (line for key in in_key_order(table, gone + differing) for line in _changes(table, key, old, new))
    return PulledTable(
        table.name,
        snapshot.held_on,
        len(new),
        previous.entry.release_id,
        [line for line in lines if line.field not in unsaid],
    )


def emptied_fields(table: RuleTable, snapshot: Snapshot, previous: Earlier) -> Iterator[str]:
    """A notice for each field that had values, and has none."""
    for at, field in enumerate(table.values):
        if field in ("oddity", *snapshot.lacking) or any(cells[at] for cells in snapshot.content.values()):
            continue
        if had := sum(bool(cells[at]) for cells in previous.content.values()):
            yield f"{table.name}: {field} is empty in every row. {previous.entry.release_id} had it in {had:,}."


def has_lapsed(table: RuleTable, key: Cells, cells: Cells, day: str) -> bool:
    """A product's term drops out with the last of its expiries."""
    if table.lapses_on:
        return key[table.key.index(table.lapses_on)] < day
    return "last_expiry" in table.values and "" < cells[table.values.index("last_expiry")] < day


def _changes(table: RuleTable, key: Cells, old: Content, new: Content) -> Iterator[Change]:
    name = "/".join(map(unguard, key))
    if key not in old or key not in new:
        yield Change(table.name, name, "added" if key in new else "removed")
        return
    for field, before, after in zip(table.values, old[key], new[key], strict=True):
        if before != after:
            yield Change(table.name, name, "changed", field, unguard(before) or None, unguard(after) or None)
