"""The source lines in a format 4 report, each with only the values that it gave. It is frozen with that report."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from rulebook.base.declaration import rule_table
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack
from rulebook.pages.audit.report_days import Row, by_spans, shifted

_LINE = ("release_id", "source_file", "source_line")
_PLACE = re.compile(r"(?:page (\d+)(?:, line \d+)?|line \d+|cover page)\b")


def source_tables(manifest: Mapping[str, Any], files: Mapping[str, bytes], most_rows: int) -> list[Row]:
    """Each table that has rows. Its lines are shown if the rows are few enough."""
    cells = defaultdict(list)
    for cell in read_rows(files[pack.CELLS]) if most_rows else ():
        cells[cell["rule_table"], cell["key"]].append(cell)
    tables = []
    for name, title in manifest["tables"].items():
        if count := sum(1 for _ in csv.reader(io.StringIO(files[f"{name}.csv"].decode()))) - 1:
            versions, key = defaultdict(list), rule_table(name).key
            for row in read_rows(files[f"{name}.csv"]) if count <= most_rows else ():
                versions[tuple(row[column] for column in key)].append(row)
            lines = [
                line | {"key": list(zip(key, texts, strict=True))}
                for texts, rows in versions.items()
                for line in _lines(cells[name, "/".join(texts)]) or _bare_lines(rows, manifest)
            ]
            tables.append({"name": name, "title": title, "count": count, "lines": lines})
    return tables


def _lines(cells: list[Row]) -> list[Row]:
    """One for each line, and set of its values that held on the same days."""
    given: dict[tuple[str, ...], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for cell in cells:
        given[tuple(cell[name] for name in _LINE)][cell["field"]].append(cell)
    lines = [
        _cited(held[fields[0]][0]) | {"days": days, "given": [(field, held[field][0]["value"]) for field in fields]}
        for held in given.values()
        for fields, days in by_spans(held)
    ]
    return sorted(lines, key=lambda line: line["days"][0]["first_day"])


def _bare_lines(rows: list[Row], manifest: Mapping[str, Any]) -> Iterator[Row]:
    """For a key that has no values, such as a closure with no occasion."""
    for row in rows:
        last = min(shifted(row["valid_to"], -1) if row["valid_to"] else "9", manifest["valid_through"])
        days = [{"first_day": max(row["valid_from"], manifest["valid_on"]), "last_day": last}]
        yield _cited(row) | {"days": days, "given": []}


def _cited(row: Row) -> Row:
    """A line's note starts with its place in the document."""
    place = _PLACE.match(row.get("note", ""))
    return {name: row[name] for name in _LINE} | {"place": place and place[0], "page": place and place[1]}
