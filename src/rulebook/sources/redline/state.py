"""What the warehouse held, and knew to be absent, on the day before an amendment."""

from datetime import date

from rulebook.sources.drafting.state import State, key_of, read_rows
from rulebook.warehouse.reader import Warehouse

__all__ = ["State", "key_of", "read_state"]


def read_state(warehouse: Warehouse, tables: set[str], day: date) -> State:
    absences = warehouse.rows(
        "select rule_table, key from rules_as_of({}) where is_absent and is_date_certain",
        day,
    )
    ended = frozenset((table, tuple(key.split("/"))) for table, key in absences.data)
    consolidated = warehouse.rows(
        "select rule_tables from releases where is_consolidated and known_to is null and certain_from <= {}",
        day,
    )
    complete = frozenset(name for (names,) in consolidated.data for name in names)
    return State(day, {table: read_rows(warehouse, table, day) for table in tables}, ended, complete)
