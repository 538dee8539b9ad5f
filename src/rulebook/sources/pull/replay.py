"""What the sealed pulls say, rebuilt from their differences in seeds/."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from rulebook.base.declaration import RuleTable
from rulebook.base.home import Home
from rulebook.ledger.format import Entry
from rulebook.sources.pull import files
from rulebook.sources.pull.freshness import counting_pulls
from rulebook.sources.pull.snapshots import Content


@dataclass(frozen=True)
class Earlier:
    """One table in full, as an earlier pull gave it."""

    entry: Entry
    held_on: date
    content: Content


class Neighbours(NamedTuple):
    base: Earlier | None
    """The last pull in the ledger, whatever its date or standing. A new pull is stored as its difference from this."""
    recent: list[Earlier]
    """In order of day, the pulls that count in the span up to the day, after the last one before that span."""

    @property
    def previous(self) -> Earlier | None:
        """The pull that speaks for the day so far. A new pull is reported as its difference from this."""
        return self.recent[-1] if self.recent else None


class Archive:
    def __init__(self, home: Home, entries: list[Entry]) -> None:
        """The caller has verified `entries`."""
        self._seeds = home.seeds
        self._counting = {entry.release_id for entry in counting_pulls(entries)}
        self._pulls: defaultdict[str, list[tuple[Entry, date]]] = defaultdict(list)
        for entry in entries:
            for listed in files.read_manifest(home.seeds / entry.folder) if entry.action == "pull" else ():
                self._pulls[listed.rule_table].append((entry, listed.held_on))

    def last(self, table: RuleTable) -> Earlier | None:
        return self.neighbours(table, date.min).base

    def neighbours(self, table: RuleTable, day: date, span: timedelta = timedelta()) -> Neighbours:
        pulls, name = self._pulls[table.name], f"{table.name}.csv"
        counting = sorted(
            (on, at) for at, (entry, on) in enumerate(pulls) if on <= day and entry.release_id in self._counting
        )
        older = sum(day - on > span for on, _ in counting)
        recent: dict[int, Content] = {at: {} for _, at in counting[max(older - 1, 0) :]}
        content: Content = {}
        for at, (entry, _) in enumerate(pulls):
            if name in entry.files.split():
                files.apply_difference(table, self._seeds / entry.folder / name, content)
            if at in recent:
                recent[at] = dict(content)
        base = Earlier(*pulls[-1], content) if pulls else None
        return Neighbours(base, [Earlier(*pulls[at], held) for at, held in recent.items()])
