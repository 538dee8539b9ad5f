"""Which pulls still count, and how old the last of them is."""

from datetime import date, datetime

from rulebook.base import times
from rulebook.ledger.chain import ended_ids
from rulebook.ledger.format import Entry

# A long weekend without a pull is not yet a fault. models/staging/_freshness.yml gives dbt the same limit.
STALE_AFTER_DAYS = 4


def counting_pulls(entries: list[Entry]) -> list[Entry]:
    ended = ended_ids(entries)
    return [entry for entry in entries if entry.action == "pull" and entry.release_id not in ended]


def last_pulled_on(entries: list[Entry]) -> date | None:
    """The latest day that a pull speaks for. One that Eurex dated ahead is no fresher than its recording."""
    return max(
        (
            min(
                date.fromisoformat(pull.effective),
                datetime.fromisoformat(pull.recorded_at).astimezone(times.FRANKFURT).date(),
            )
            for pull in counting_pulls(entries)
        ),
        default=None,
    )
