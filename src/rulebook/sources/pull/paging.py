"""Fetch every page of one query, and refuse an answer that is not whole."""

from datetime import date
from typing import Any

from rulebook.base import times
from rulebook.base.disk import Notify
from rulebook.base.errors import InputError
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.snapshots import Row
from rulebook.sources.pull.transport import Connection

PAGE_SIZE = 1000
MAX_PAGES = 1000
_PAGES_BETWEEN_NOTICES = 10


def fetch(connection: Connection, query: str, notify: Notify) -> tuple[date, list[Row]]:
    """The day that the data is for, and its rows. Raises InputError with the page and the cause."""
    fields = QUERIES[query].fields
    # No sort is asked for, since it would drop the rows whose sort field is null.
    text = (
        f"query Pull($page: PaginationInput) {{ {query}(page: $page) "
        f"{{ date data {{ {' '.join(fields)} }} pageInfo {{ hasNextPage endCursor }} }} }}"
    )
    rows: list[Row] = []
    cursors: list[Any] = []
    first_day = None
    for number in range(1, MAX_PAGES + 1):
        try:
            page = {"first": PAGE_SIZE} | ({"after": cursors[-1]} if cursors else {})
            answer = _field(connection.post({"query": text, "variables": {"page": page}}), query, dict)
            if answer.get("data") == [] and not rows and not answer.get("date"):
                raise InputError("The table is empty.")
            day = _day(_field(answer, "date", str), connection)
            if day != (first_day := first_day or day):
                raise InputError(f"The date changed between pages, from {first_day} to {day}. Pull again.")
            for row in _field(answer, "data", list):
                if row is not None and (missing := [f for f in fields if not isinstance(row, dict) or f not in row]):
                    raise InputError(f"A row is missing the field {', '.join(missing)}.")
                rows.append(row or {})
            if not _field(info := _field(answer, "pageInfo", dict), "hasNextPage", bool):
                notify(f"{query}: {len(rows):,} rows, for {day}")
                return day, rows
            if (cursor := _field(info, "endCursor", str)) in cursors:
                raise InputError("The cursor repeats, so the pages would never end.")
            cursors.append(cursor)
        except InputError as error:
            raise InputError(f"{query}, page {number}: {error}") from None
        if not number % _PAGES_BETWEEN_NOTICES:
            notify(f"{query}: {len(rows):,} rows so far")
    raise InputError(f"{query} is over the limit of {MAX_PAGES:,} pages.")


def _field(holder: Any, name: str, kind: type) -> Any:
    value = holder.get(name) if isinstance(holder, dict) else None
    if not isinstance(value, kind):
        raise InputError(f"The answer's field {name} is {'missing' if value is None else 'of the wrong type'}.")
    return value


def _day(text: str, connection: Connection) -> date:
    try:
        return times.parse_day(text)
    except ValueError:
        raise InputError(f"The answer's date, {connection.quote(text)!r}, is not a day.") from None
