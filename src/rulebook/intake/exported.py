"""Pass over the columns that the warehouse adds to a table's rows, so that an export can be recorded again."""

from collections.abc import Iterator, Mapping
from functools import cache

from rulebook.base.declaration import RuleTable, declared, rule_table, rule_tables
from rulebook.intake.layout import Layout
from rulebook.intake.stored import Cell

_OF_ANY_TABLE = ("is_date_certain", "standing", "evidence_on")
_OF_PRODUCTS = (
    "product_type",
    "rule_table",
    "has_trading_group",
    "group_cash_market_ids",
    "market_release_ids",
    "hours_release_id",
)


@cache
def added_columns(name: str) -> tuple[str, ...]:
    """Every column that an export of this table's rows may have beside the table's own."""
    table = rule_table(name)
    borrowed = (*rule_table("trading_hours").values, *_of_other_products(table)) if table.product_type else ()
    return tuple(column for column in (*_derived(table), *borrowed) if column not in table.columns)


def passed_over(table: RuleTable, layout: Layout) -> list[str]:
    """Hours in a file of products are a mistake, unless our own columns show that we put them there."""
    found = [column for column in layout.columns if column and column in added_columns(table.name)]
    return found if set(found) & set(_derived(table)) else []


def misplaced(table: RuleTable, cells: Mapping[str, Cell]) -> Iterator[tuple[str, str]]:
    """The passed-over cells, by column, which show that a row belongs to another table."""
    for column, expected in (("product_type", table.product_type), ("rule_table", table.name)):
        if (found := cells.get(column, "").strip()) and found != expected:
            yield column, f"{found[:40]!r} does not belong in {table.name}. Put the row in its own table's file"
            return
    for column in _of_other_products(table):
        if cells.get(column, "").strip():
            yield column, f"{table.name} has no such column, so the value would be lost"


def _derived(table: RuleTable) -> tuple[str, ...]:
    return (*declared()["version_columns"], *_OF_ANY_TABLE, *(_OF_PRODUCTS if table.product_type else ()))


def _of_other_products(table: RuleTable) -> list[str]:
    columns = (column for other in rule_tables().values() if other.product_type for column in other.values)
    return [column for column in dict.fromkeys(columns) if column not in table.columns]
