"""Stretches of days, as the reports of formats 3 and 4 give them. They are frozen with those reports."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any

Row = dict[str, Any]


def shifted(day: str, days: int) -> str:
    return str(date.fromisoformat(day) + timedelta(days))


def day_count(spans: Iterable[Row]) -> int:
    return sum((date.fromisoformat(s["last_day"]) - date.fromisoformat(s["first_day"])).days + 1 for s in spans)


def spans_of(rows: Iterable[Row]) -> list[Row]:
    """The unbroken stretches of days that these rows cover."""
    spans: list[Row] = []
    for first, last in sorted({(row["first_day"], row["last_day"]) for row in rows}):
        if spans and shifted(first, -1) <= spans[-1]["last_day"]:
            spans[-1]["last_day"] = max(last, spans[-1]["last_day"])
        else:
            spans.append({"first_day": first, "last_day": last})
    return spans


def without(rows: list[Row], holes: list[Row]) -> list[Row]:
    for hole in holes:
        before = [
            r | {"last_day": min(r["last_day"], shifted(hole["first_day"], -1))}
            for r in rows
            if r["first_day"] < hole["first_day"]
        ]
        after = [
            r | {"first_day": max(r["first_day"], shifted(hole["last_day"], 1))}
            for r in rows
            if r["last_day"] > hole["last_day"]
        ]
        rows = before + after
    return spans_of(rows)


def by_spans(rows_by_rule: Mapping[str, list[Row]]) -> list[tuple[list[str], list[Row]]]:
    """Rules that share their stretches of days go together."""
    groups: dict[str, tuple[list[str], list[Row]]] = {}
    for rule, rows in rows_by_rule.items():
        if rows:
            groups.setdefault(repr(spans := spans_of(rows)), ([], spans))[0].append(rule)
    return list(groups.values())
