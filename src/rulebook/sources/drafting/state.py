"""The warehouse's rows on one day, as the canonical text of a release."""

from dataclasses import dataclass, field
from datetime import date, time
from typing import Any

from rulebook.base.declaration import rule_tables
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Warehouse, identifier

Key = tuple[str, ...]


@dataclass(frozen=True)
class State:
    day: date | None = None
    """None if no warehouse was asked."""
    rows: dict[str, dict[Key, dict[str, str]]] = field(default_factory=dict)
    ended: frozenset[tuple[str, Key]] = frozenset()
    """The tables and keys that a release has struck or dropped."""
    complete: frozenset[str] = frozenset()
    """Tables of which a consolidated release is in force."""

    def of(self, table: str) -> dict[Key, dict[str, str]]:
        return self.rows.get(table, {})

    def is_absent(self, table: str, key: Key) -> bool:
        """Whether the key is known to have no row. One that our excerpts never mention is only unknown."""
        return key not in self.of(table) and (table in self.complete or (table, key) in self.ended)


def key_of(table: str, values: dict[str, str]) -> Key:
    return tuple(values.get(column, "") for column in rule_tables()[table].key)


def read_rows(warehouse: Warehouse, table: str, day: date) -> dict[Key, dict[str, str]]:
    declared = rule_tables()[table]
    columns = ", ".join(map(identifier, declared.key + declared.values))
    records = warehouse.records(f"select {columns} from {identifier(table + '_as_of')}({{}})", day)
    rows = [{column: _text(value) for column, value in r.items() if value is not None} for r in records]
    return {key_of(table, row): row for row in rows}


def _text(value: Any) -> str:
    return value.isoformat("minutes") if isinstance(value, time) and not value.second else text_of(value)
