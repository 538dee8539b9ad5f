"""Restate a ledger as if each release had been recorded at the end of the day that it was published."""

from datetime import date, datetime

from rulebook.base import times
from rulebook.ledger.format import Entry

PUBLIC_BY = "RULEBOOK_PUBLIC_BY"
"""The environment variable that has a scratch build leave out what was not public by an instant."""


def public_at(entry: Entry) -> datetime:
    if entry.published:
        return times.to_instant(date.fromisoformat(entry.published))
    return datetime.fromisoformat(entry.recorded_at)


def restated(entries: list[Entry], public_by: datetime | None = None) -> dict[Entry, dict[str, str]]:
    """What to put in place of each entry's own fields, and the instant from which it counts.

    The engine lets the later entry win a tie, so releases trade numbers until they are in order of publication.
    Pulls keep theirs, as each is sealed as its difference from the one before.
    """
    releases = [entry for entry in entries if entry.action == "release"]
    numbers = dict(zip(sorted(releases, key=public_at), (entry.entry_number for entry in releases), strict=True))

    def counts_from(entry: Entry) -> str:
        if entry.action == "withdrawal":
            return "-infinity"
        return "infinity" if public_by and public_at(entry) > public_by else public_at(entry).isoformat()

    return {
        entry: {
            "entry_number": numbers.get(entry, entry.entry_number),
            "public_at": public_at(entry).isoformat(),
            "counts_from": counts_from(entry),
        }
        for entry in entries
    }
