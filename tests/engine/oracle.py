"""The time rules, read straight off docs/time-rules.md. It works out one answer at a time and shares no code."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta


@dataclass(frozen=True)
class Line:
    key: str
    change: str
    value: str | None
    effective_on: date | None = None


@dataclass
class Release:
    id: str
    recorded_at: datetime
    first_day: date
    last_day: date | None
    tables: dict[str, list[Line]] = field(default_factory=dict)
    consolidated: bool = False
    replaces: str = ""


@dataclass
class Withdrawal:
    id: str
    recorded_at: datetime


@dataclass(frozen=True)
class Statement:
    day: date
    is_witness: bool
    release: Release
    line: Line | None
    """None says that the key is absent."""


def counting(ledger, known_at):
    known = [entry for entry in ledger if entry.recorded_at <= known_at]
    ended = {entry.id if isinstance(entry, Withdrawal) else entry.replaces for entry in known}
    return [entry for entry in known if isinstance(entry, Release) and entry.id not in ended]


def statements(releases, table, key):
    witnessed = set()
    for release in releases:
        lines = [line for line in release.tables.get(table, []) if line.key == key]
        days = {line: line.effective_on or release.first_day for line in lines}
        if release.consolidated and table in release.tables and not lines:
            yield Statement(release.first_day, False, release, None)
        for line, day in days.items():
            if line.change in ("inserted", "unmarked"):
                yield Statement(day, False, release, line)
                continue
            has_new = any(days[other] == day and other.change in ("inserted", "unmarked") for other in lines)
            if line.change == "deleted" and not has_new:
                yield Statement(day, False, release, None)
            if (line.change == "unchanged" or line.value) and day not in witnessed:
                yield Statement(day - timedelta(1), True, release, line)
        witnessed |= set(days.values())


def timeline(ledger, table, key, known_at):
    """The statements that change something, in date order."""
    winners = {}
    for statement in statements(counting(ledger, known_at), table, key):
        if statement.day not in winners or winners[statement.day].is_witness or not statement.is_witness:
            winners[statement.day] = statement
    changes, held = [], None
    for _, statement in sorted(winners.items()):
        state = statement.line and [statement.line.value]
        if state != held:
            changes.append(statement)
        held = state
    return changes


def answer(changes, table, day):
    """(value, valid_from, valid_to, release_id, source_line, is_start_known, is_date_certain), or None."""
    so_far = [statement for statement in changes if statement.day <= day]
    if not so_far or so_far[-1].line is None:
        return None
    opener, later = so_far[-1], changes[len(so_far) :]
    release, line = opener.release, opener.line
    is_dated = line.effective_on is not None or release.first_day == release.last_day
    return (
        line.value,
        opener.day,
        later[0].day if later else None,
        release.id,
        release.tables[table].index(line) + 2,
        line.change == "inserted",
        is_dated or (release.last_day is not None and day >= release.last_day),
    )
