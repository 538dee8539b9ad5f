"""The time rules, read straight off docs/time-rules.md. It works out one answer at a time and shares no code."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from itertools import groupby

PARTIAL = ("amended", "observed")
ROW = "the row itself"


@dataclass(eq=False)
class Line:
    key: str
    change: str
    cells: dict[str, str]
    """Those that are not empty."""
    effective_on: date | None = None


@dataclass(eq=False)
class Release:
    id: str
    recorded_at: datetime
    first_day: date
    last_day: date | None
    tables: dict[str, list[Line]] = field(default_factory=dict)
    consolidated: bool = False
    replaces: str = ""


@dataclass(eq=False)
class Pull:
    id: str
    recorded_at: datetime
    tables: dict[str, tuple[date, dict[str, dict[str, str]]]]
    """Each table's date, and its rows by key."""
    replaces = ""


@dataclass(eq=False)
class Withdrawal:
    id: str
    recorded_at: datetime


@dataclass(eq=False)
class Statement:
    day: date
    release_id: str
    cells: dict[str, str] | None
    """None says that the key is absent."""
    is_dated: bool
    """Whether it says that this began on its day."""
    certain_from: date | None
    line_number: int | None = None
    is_witness: bool = False
    is_partial: bool = False

    def says(self, name):
        return self.cells is None or name == ROW or name in self.cells

    def value(self, name):
        return None if self.cells is None else ROW if name == ROW else self.cells[name]


@dataclass
class State:
    """What a statement leaves: for each cell, and for the row itself, the statement that gave it."""

    statement: Statement
    sources: dict[str, Statement]

    @property
    def cells(self):
        return {name: source.value(name) for name, source in self.sources.items()}

    def is_certain(self, day):
        return all(s.certain_from and s.certain_from <= day for s in self.sources.values() or [self.statement])

    def is_dated(self, name):
        return self.sources[name].is_dated and not (name == ROW and self.sources[name].is_partial)


def counting(ledger, known_at):
    known = [entry for entry in ledger if entry.recorded_at <= known_at]
    ended = {entry.id if isinstance(entry, Withdrawal) else entry.replaces for entry in known}
    return [entry for entry in known if not isinstance(entry, Withdrawal) and entry.id not in ended]


def _pulled(pull, table, key):
    day, rows = pull.tables[table]
    has_passed = table in ("t7_holidays", "t7_expiries") and date.fromisoformat(key[-10:]) <= day
    if key in rows or not has_passed:
        yield Statement(day, pull.id, rows.get(key), False, day)


def _released(release, table, key, witnessed):
    lines = [line for line in release.tables[table] if line.key == key]
    days = {line: line.effective_on or release.first_day for line in lines}
    if release.consolidated and not lines:
        yield Statement(release.first_day, release.id, None, True, release.last_day)
    for line, day in days.items():
        sure, number = line.effective_on or release.last_day, release.tables[table].index(line) + 2
        if line.change not in ("deleted", "unchanged"):
            is_dated = line.change in ("inserted", "amended")
            yield Statement(day, release.id, line.cells, is_dated, sure, number, is_partial=line.change in PARTIAL)
            continue
        has_new = any(days[other] == day and other.change in ("inserted", "unmarked") for other in lines)
        if line.change == "deleted" and not has_new:
            yield Statement(day, release.id, None, True, sure, number)
        if (line.change == "unchanged" or line.cells) and day not in witnessed:
            before = day - timedelta(1)
            yield Statement(before, release.id, line.cells, False, before if sure == day else sure, number, True)
    witnessed |= {day for line, day in days.items() if line.change not in PARTIAL}


def statements(ledger, table, key, known_at):
    """Those that count, in order of precedence."""
    found, witnessed = [], set()
    entries = [entry for entry in counting(ledger, known_at) if table in entry.tables]
    # Of two pulls for one date, only the later counts.
    for entry in {entry.tables[table][0] if isinstance(entry, Pull) else entry: entry for entry in entries}.values():
        found += _pulled(entry, table, key) if isinstance(entry, Pull) else _released(entry, table, key, witnessed)
    return sorted(found, key=lambda statement: (statement.day, not statement.is_witness))


class Timeline:
    """One key, as known at one time."""

    def __init__(self, ledger, table, key, known_at):
        self.statements, self.states, sources = statements(ledger, table, key, known_at), [], {}
        for statement in self.statements:
            given = {} if statement.cells is None else dict.fromkeys([ROW, *statement.cells], statement)
            sources = given | sources | dict.fromkeys(statement.cells, statement) if statement.is_partial else given
            self.states.append(State(statement, sources))
        self.openings, held = [], {}
        for _, same_day in groupby(self.states, key=lambda state: state.statement.day):
            *_, winner = same_day
            if winner.cells != held:
                self.openings.append(winner)
            held = winner.cells

    def opening(self, day):
        """The state that opened the version in force, or None if there is no row."""
        so_far = [state for state in self.openings if state.statement.day <= day]
        return so_far[-1] if so_far and so_far[-1].sources else None

    def end(self, day):
        return next((state.statement.day for state in self.openings if state.statement.day > day), None)

    def is_certain(self, day, name=None):
        opened, until = self.opening(day), self.end(day) or date.max
        source = opened.sources.get(name)
        if source and source.certain_from and source.certain_from <= day:
            return True
        same = [s for s in self.states if opened.statement.day <= s.statement.day < until and s.cells == opened.cells]
        return any(state.is_certain(day) for state in same)

    def row(self, day):
        """(cells, valid_from, valid_to, release_id, source_line, is_start_known, is_date_certain), or None."""
        if not (opened := self.opening(day)):
            return None
        opener = opened.statement
        new = [opened.is_dated(name) for name, source in opened.sources.items() if source.day == opener.day]
        cells = {name: value for name, value in opened.cells.items() if name != ROW}
        is_start_known = all(new) if new else opener.is_dated
        cited = (opener.release_id, opener.line_number)
        return (cells, opener.day, self.end(day), *cited, is_start_known, self.is_certain(day))

    def standing(self, day, name):
        """(standing, evidence_on) of a cell, or of the row itself whether that is there or not."""
        words = {statement.day: statement for statement in self.statements if statement.says(name)}
        last = words[max(said_on for said_on in words if said_on <= day)]
        following = next((statement for said_on, statement in words.items() if said_on >= day), None)
        if following and following.value(name) == last.value(name):
            return "confirmed", last.day
        return "contested" if following and not following.is_dated else "carried", last.day

    def other(self, day, name):
        """The value in the next word on a cell."""
        words = {statement.day: statement for statement in self.statements if statement.says(name)}
        return next(statement for said_on, statement in words.items() if said_on >= day).value(name)

    def cell(self, day, name):
        """(value, release_id, is_date_certain, standing, evidence_on), or None."""
        opened = self.opening(day)
        if not opened or name not in opened.sources:
            return None
        source = opened.sources[name]
        return (source.value(name), source.release_id, self.is_certain(day, name), *self.standing(day, name))
