"""A pull's sealed files: its list of tables, and each table's difference from an earlier pull."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from rulebook.base.declaration import RuleTable
from rulebook.base.errors import InputError
from rulebook.sources.pull.snapshots import Cells, Content

MANIFEST = "pull.csv"


class Listed(NamedTuple):
    """One line of the manifest."""

    rule_table: str
    held_on: date
    base_id: str
    row_count: int


def render_manifest(tables: Iterable[Listed]) -> bytes:
    return _render(Listed._fields, sorted(tables))


def read_manifest(folder: Path) -> list[Listed]:
    return [
        Listed(table, date.fromisoformat(day), base, int(count))
        for table, day, base, count in _read(folder / MANIFEST, Listed._fields)
    ]


def render_difference(table: RuleTable, base: Content, content: Content) -> bytes | None:
    """The file that turns `base` into `content`, or None if they are the same."""
    rows = [(*key, *cells, "unmarked") for key, cells in content.items() if base.get(key) != cells]
    rows += [(*key, *[""] * len(table.values), "deleted") for key in base.keys() - content.keys()]
    return _render((*table.key, *table.values, "change"), in_key_order(table, rows)) if rows else None


def apply_difference(table: RuleTable, path: Path, content: Content) -> None:
    width = len(table.key)
    for row in _read(path, (*table.key, *table.values, "change")):
        if row[-1] == "deleted":
            content.pop(row[:width], None)
        else:
            content[row[:width]] = row[width:-1]


def in_key_order(table: RuleTable, rows: Iterable[Cells]) -> list[Cells]:
    """Rows that start with their key, sorted by it. Numbers are sorted as numbers."""
    kinds = [Decimal if table.columns[name].is_number else str for name in table.key]
    if Decimal not in kinds:
        return sorted(rows)
    return sorted(rows, key=lambda row: [kind(cell) for kind, cell in zip(kinds, row, strict=False)])


def _render(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue().encode()


def _read(path: Path, columns: Cells) -> Iterator[Cells]:
    """By column name: a column that was declared after the file was sealed is empty."""
    with path.open(encoding="utf-8", newline="") as file:
        reader = csv.reader(file)
        header = tuple(next(reader))
        if unknown := set(header) - set(columns):
            raise InputError(f"{path} has a column that this rulebook does not know, {min(unknown)}. Upgrade rulebook.")
        if header == columns:
            yield from map(tuple, reader)
        else:
            places = [header.index(name) if name in header else None for name in columns]
            yield from (tuple("" if at is None else row[at] for at in places) for row in reader)
