"""What a pull has lost, where that is so much that the answer is more likely cut short than true."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from rulebook.base.declaration import RuleTable
from rulebook.base.errors import CheckError
from rulebook.base.t7_words import our_word, word_columns
from rulebook.sources.pull.changes import has_lapsed
from rulebook.sources.pull.replay import Earlier
from rulebook.sources.pull.snapshots import Content, Snapshot, examples

MAX_SHARE_LOST = 0.1
# Documents can be years old, and many of their products gone since.
MAX_SHARE_OF_DOCUMENTED_LOST = 0.5
_WEEK = timedelta(days=7)
LOOK_BACK = 2 * _WEEK
"""A pull is held against the week before it, and each pull of that week was held against its own."""

Holdings = dict[str, set[str]]
"""What a table has and should keep, under the name that a message gives it."""
_PRODUCTS = "products"


class ShrinkError(CheckError):
    """The answer itself is in doubt."""


class _Held(NamedTuple):
    pull_id: str
    day: date
    holdings: Holdings


def lost_since(table: RuleTable, snapshot: Snapshot, recent: list[Earlier]) -> list[str]:
    """A line for each loss against the last of these pulls, or else against that of a week ago."""
    day, since = str(snapshot.held_on), list[_Held]()
    for at, pull in enumerate(recent):
        is_same = at and pull.content == recent[at - 1].content
        holdings = since[-1].holdings if is_same else _holdings(table, pull.content, day)
        # It is sealed, so someone accepted its losses, and the count starts again.
        if since and _lost_in_a_week(table, since, pull.held_on, holdings):
            since.clear()
        since.append(_Held(pull.entry.release_id, pull.held_on, holdings))
    return _lost_in_a_week(table, since, snapshot.held_on, _holdings(table, snapshot.content, day))


def lost_of_documented(table: RuleTable, snapshot: Snapshot, documented: set[str]) -> list[str]:
    lost = documented - {key[0] for key in snapshot.content}
    if len(lost) <= len(documented) * MAX_SHARE_OF_DOCUMENTED_LOST:
        return []
    return [_line(table, lost, documented, "products that documents list")]


def _holdings(table: RuleTable, content: Content, day: str) -> Holdings:
    keys = [key for key, cells in content.items() if not has_lapsed(table, key, cells, day)]
    held = defaultdict(set, {_PRODUCTS: {key[0] for key in keys}})
    if table.lapses_on:
        held["coming days"] = set(map("/".join, keys))
    if columns := word_columns(table).items():
        for key in keys:
            instrument, channel = (our_word(column, key[at]) for at, column in columns)
            if instrument and channel:
                held[f"products with {instrument} {channel} rows"].add(key[0])
    return held


def _lost_in_a_week(table: RuleTable, since: list[_Held], day: date, after: Holdings) -> list[str]:
    first = next((held for held in reversed(since) if day - held.day > _WEEK), since[0])
    return list(_losses(table, since[-1], after)) or list(_losses(table, first, after))


def _losses(table: RuleTable, earlier: _Held, after: Holdings) -> Iterator[str]:
    pull_id, _, before = earlier
    gone = before[_PRODUCTS] - after[_PRODUCTS]
    if len(gone) > len(before[_PRODUCTS]) * MAX_SHARE_LOST:
        yield _line(table, gone, before[_PRODUCTS], f"products in {pull_id}")
        return
    for name, had in sorted(before.items()):
        # A product that is gone takes its rows along. And where few have a kind of row, one is already a tenth.
        lost = {item for item in had - after.get(name, set()) if item.partition("/")[0] not in gone}
        if len(lost) > max(len(had) * MAX_SHARE_LOST, 1) or (had and lost == had):
            yield _line(table, lost, had, f"{name} in {pull_id}")


def _line(table: RuleTable, lost: set[str], had: set[str], what: str) -> str:
    return f"{table.name} lacks {len(lost):,} of the {len(had):,} {what}: {examples(lost)}"
