"""Write rows as an aligned table, CSV or JSON."""

import csv
import io
import json
import math
from collections.abc import Iterable
from datetime import datetime, time
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from rulebook.base.errors import UNPRINTABLE
from rulebook.base.spreadsheet import guard
from rulebook.base.times import frankfurt_text
from rulebook.intake.numbers import plain

if TYPE_CHECKING:
    from rulebook.warehouse.reader import Rows

FORMATS = ("table", "csv", "json")
NOT_ON_RECORD = "not on record"


def text_of(value: Any) -> str:
    """The one way that we spell a value. Null is empty."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, datetime) and value.tzinfo:
        return frankfurt_text(value)
    if isinstance(value, time):
        return value.isoformat()
    if isinstance(value, list | tuple):
        return ", ".join(map(text_of, value))
    return to_json(value) if isinstance(value, dict) else str(value)


def to_json(value: Any) -> str:
    """Like json.dumps, except that a decimal stays an exact number."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{to_json(str(key))}: {to_json(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json, value)) + "]"
    if isinstance(value, Decimal):
        return plain(value)
    if value is None or isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return json.dumps(value)
    text = text_of(value)
    quoted = json.dumps(text.replace(" ", "T") if isinstance(value, datetime) else text, ensure_ascii=False)
    return UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", quoted)


def distinct_names(names: Iterable[str]) -> list[str]:
    """The names, with a suffix on each that an earlier one has taken."""
    taken: dict[str, str] = {}
    for name in names:
        while name.lower() in taken:
            name += "_1"
        taken[name.lower()] = name
    return list(taken.values())


def render(rows: "Rows", form: str) -> str:
    return {"table": _table, "csv": _csv, "json": _json}[form](rows)


def _table(rows: "Rows") -> str:
    lines = [[_printable(text_of(value)) for value in row] for row in (rows.columns, *rows.data)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "".join("  ".join(map(str.ljust, line, widths)).rstrip() + "\n" for line in lines)


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def _csv(rows: "Rows") -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in (rows.columns, *rows.data):
        writer.writerow(guard(text_of(v)) if isinstance(v, str | list) else text_of(v) for v in row)
    return text.getvalue()


def _json(rows: "Rows") -> str:
    # An object cannot hold one name twice, and `select a.*, b.*` often does.
    names = distinct_names(rows.columns)
    objects = ",\n ".join(to_json(dict(zip(names, row, strict=True))) for row in rows.data)
    return f"[{objects}]\n"
