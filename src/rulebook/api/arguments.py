"""Read the days and instants that a Python caller gives."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, datetime

from rulebook.base import times
from rulebook.base.errors import InputError

Names = str | Iterable[str]
When = str | date | datetime
"""A day or an instant. Text is read as the command line reads it."""


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except ValueError as cause:
        raise InputError(str(cause)) from None


def as_day(when: When | None) -> date:
    if when is None:
        return times.today()
    if isinstance(when, datetime):
        return when.astimezone(times.FRANKFURT).date() if when.tzinfo else when.date()
    with _readable():
        return times.parse_day(when) if isinstance(when, str) else when


def as_instant(when: When | None) -> datetime | None:
    if when is None:
        return None
    with _readable():
        return times.parse_instant(when) if isinstance(when, str) else times.to_instant(when)


def as_window(when: When) -> times.Window:
    with _readable():
        return times.parse_window(when if isinstance(when, str) else str(as_day(when)))


def as_names(names: Names | None) -> list[str] | None:
    return None if names is None else [names] if isinstance(names, str) else list(names)
