"""Fetch every page of one query, and refuse an answer that is not whole."""

import json
from collections import Counter
from datetime import date
from itertools import chain
from typing import Any

from rulebook.base import times
from rulebook.base.disk import Notify
from rulebook.base.errors import InputError
from rulebook.sources.pull.fields import QUERIES, field_of
from rulebook.sources.pull.snapshots import Row
from rulebook.sources.pull.transport import Connection

PAGE_SIZE = 1000
MAX_PAGES = 1000
MAX_READINGS = 3
_PAGES_BETWEEN_NOTICES = 10


def fetch(connection: Connection, query: str, notify: Notify) -> tuple[date, list[Row]]:
    """The day that the data is for, and its rows. Raises InputError with the page and the cause.

    A row that an earlier page had may stand in place of another, which would be sealed as gone. Eurex also has true
    repeats. So the query is read again in pages of another size, which only true repeats survive unchanged.
    """
    size, earlier = PAGE_SIZE, []
    for _ in range(MAX_READINGS):
        day, pages = _read(connection, query, size, notify)
        texts = [[json.dumps(row, sort_keys=True) for row in page if row] for page in pages]
        reading = day, Counter(chain.from_iterable(texts))
        if not (number := _first_repeating(texts)) or reading in earlier:
            notify(f"{query}: {sum(map(len, pages)):,} rows, for {day}")
            return day, list(chain.from_iterable(pages))
        earlier.append(reading)
        size = max(1, max(map(len, pages)) * 9 // 10)
        notify(f"{query}: page {number} repeats rows of an earlier page")
    raise InputError(
        f"{query}, page {number}: It repeats rows of an earlier page, and {MAX_READINGS} readings all differ, "
        "so rows may be missing. Pull again."
    )


def _first_repeating(pages: list[list[str]]) -> int | None:
    seen: set[str] = set()
    for number, page in enumerate(pages, 1):
        if not seen.isdisjoint(page):
            return number
        seen.update(page)
    return None


def _read(connection: Connection, query: str, size: int, notify: Notify) -> tuple[date, list[list[Row]]]:
    fields = QUERIES[query].fields
    # No sort is asked for, since it would drop the rows whose sort field is null.
    text = (
        f"query Pull($page: PaginationInput) {{ {query}(page: $page) "
        f"{{ date data {{ {' '.join(fields)} }} pageInfo {{ hasNextPage endCursor }} }} }}"
    )
    pages: list[list[Row]] = []
    cursors: list[Any] = []
    first_day = None
    for number in range(1, MAX_PAGES + 1):
        try:
            page = {"first": size} | ({"after": cursors[-1]} if cursors else {})
            answer = field_of(connection.post({"query": text, "variables": {"page": page}}), query, dict)
            if answer.get("data") == [] and not any(pages) and not answer.get("date"):
                raise InputError("The table is empty.")
            day = _day(field_of(answer, "date", str), connection)
            if day != (first_day := first_day or day):
                raise InputError(f"The date changed between pages, from {first_day} to {day}. Pull again.")
            for row in (rows := field_of(answer, "data", list)):
                if row is not None and (missing := [f for f in fields if not isinstance(row, dict) or f not in row]):
                    raise InputError(f"A row is missing the field {', '.join(missing)}.")
            pages.append([row or {} for row in rows])
            if not field_of(info := field_of(answer, "pageInfo", dict), "hasNextPage", bool):
                return day, pages
            if (cursor := field_of(info, "endCursor", str)) in cursors:
                raise InputError("The cursor repeats, so the pages would never end.")
            cursors.append(cursor)
        except InputError as error:
            raise type(error)(f"{query}, page {number}: {error}") from None
        if not number % _PAGES_BETWEEN_NOTICES:
            notify(f"{query}: {sum(map(len, pages)):,} rows so far")
    raise InputError(f"{query} is over the limit of {MAX_PAGES:,} pages.")


def _day(text: str, connection: Connection) -> date:
    try:
        return times.parse_day(text)
    except ValueError:
        raise InputError(f"The answer's date, {connection.quote(text)!r}, is not a day.") from None
