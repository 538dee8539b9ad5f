"""Read the days, instants and values that a Python caller gives."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from math import isfinite
from numbers import Real

from rulebook.base import times
from rulebook.base.errors import InputError
from rulebook.warehouse.reader import literal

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


def with_values(sql: str, values: tuple[object, ...]) -> str:
    """The SQL, with each `{}` as the next value. Without values, its braces stay as they are."""
    texts = [_as_sql(value) for value in values]
    try:
        return sql.format(*texts) if texts else sql
    except (LookupError, ValueError, AttributeError):
        raise InputError("Each {} in the query takes one argument. Write any other brace twice.") from None


def _as_sql(value: object) -> str:
    if value is None or isinstance(value, str | date):
        return literal(value)
    if isinstance(value, time):
        return f"time '{value}'"
    if isinstance(value, Real | Decimal):
        text = str(value) if isfinite(value) else f"'{value}'::double"
        # After a minus sign, a second one would start a comment.
        return f"({text})" if text.startswith("-") else text
    if isinstance(value, Iterable) and not isinstance(value, Mapping | bytes):
        return f"[{', '.join(map(_as_sql, value))}]"
    raise InputError(f"A query takes text, numbers, days, times and lists of them, and no {type(value).__name__}.")
