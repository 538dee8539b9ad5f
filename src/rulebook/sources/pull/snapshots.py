"""One table as a pull gives it: a day, and one row of canonical text for each key."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from rulebook.base.declaration import Column, RuleTable
from rulebook.base.errors import some_of
from rulebook.base.spreadsheet import guard, unguard
from rulebook.sources.pull.cells import excerpt, stored_text

Cells = tuple[str, ...]
Content = dict[Cells, Cells]
"""Each key's values, in the declared order. An empty cell is empty text."""
Row = Mapping[str, object]

# What stands for a null in a key. A row with no product, or no day, says nothing.
_NULL_KEYS = {"text": "UNKNOWN", "price": "0", "count": "0"}


@dataclass(frozen=True)
class Snapshot:
    held_on: date
    content: Content
    lacking: frozenset[str] = frozenset()
    """The optional columns for which its source has no field. They are empty, and that is no change."""


def examples(texts: Iterable[str]) -> str:
    return some_of(sorted(set(texts)), 5)


def gather(table: RuleTable, rows: Iterable[Row], notices: list[str]) -> Content:
    """Rows in our columns, as content that does not depend on their order. No oddity is an error."""
    keys = [table.columns[name] for name in table.key]
    columns = [table.columns[name] for name in table.values if name != "oddity"]
    given: defaultdict[Cells, set[Cells]] = defaultdict(set)
    oddities: defaultdict[Cells, set[str]] = defaultdict(set)
    skipped: defaultdict[str, list[str]] = defaultdict(list)
    for row in rows:
        try:
            key = tuple([_key_part(row.get(column.name), column) for column in keys])
        except ValueError as cause:
            skipped[str(cause)].append(excerpt(row.get("product_id") or ""))
            continue
        cells = [stored_text(row.get(column.name), column) for column in columns]
        if None in cells:
            unstored = (column.name for column, cell in zip(columns, cells, strict=True) if cell is None)
            oddities[key].update(f"{name} {excerpt(row[name])} cannot be stored" for name in unstored)
        if row.get("oddity"):
            oddities[key].add(excerpt(row["oddity"], 1000))
        given[key].add(tuple([cell or "" for cell in cells]))
    content = {
        key: versions.pop() if len(versions) == 1 else _agreed(versions, columns, oddities[key])
        for key, versions in given.items()
    }
    for reason, products in sorted(skipped.items()):
        whose = f" ({examples(filter(None, products))})" if any(products) else ""
        notices.append(f"{table.name}: skipped {len(products):,} of the rows, for {reason}{whose}.")
    if oddities:
        notices.append(
            f"{table.name}: left cells empty in {len(oddities):,} of the rows, and `oddity` says why "
            f"({examples(key[0] for key in oddities)})."
        )
    if "oddity" not in table.values:
        return content
    at = table.values.index("oddity")
    said = {key: guard(excerpt("; ".join(sorted(causes)), 1000)) for key, causes in oddities.items()}
    return {key: (*cells[:at], said.get(key, ""), *cells[at:]) for key, cells in content.items()}


def _key_part(value: object, column: Column) -> str:
    text = stored_text(value, column)
    if text is None:
        raise ValueError(f"a {column.name} that cannot be stored")
    if not text and column.kind not in _NULL_KEYS:
        raise ValueError(f"having no {column.name}")
    return text or _NULL_KEYS[column.kind]


def _agreed(versions: set[Cells], columns: list[Column], oddities: set[str]) -> Cells:
    cells = []
    for column, values in zip(columns, map(set, zip(*versions, strict=True)), strict=True):
        if len(values) > 1:
            # Ranks shift as expiries pass, so to quote them would change the row each time.
            quoted = examples(excerpt(unguard(value)) or "empty" for value in values)
            oddities.add(f"{column.name} given twice" + ("" if column.name == "rank_step" else f", as {quoted}"))
        cells.append(values.pop() if len(values) == 1 else "")
    return tuple(cells)
