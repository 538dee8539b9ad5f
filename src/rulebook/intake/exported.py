"""Pass over the columns that the warehouse adds to a table's rows, so that an export can be recorded again."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache

from rulebook.base.declaration import FACT_TABLES, RuleTable, declared, rule_table, rule_tables
from rulebook.base.times import parse_day
from rulebook.intake.decoding import tidy
from rulebook.intake.layout import Layout
from rulebook.intake.stored import Cell

_READS_ENDS = "`rulebook draft ID --from FILE` reads rows with their own first and last days"

_ONLY_WE_WRITE = {"known_from", "release_id", "source_file"}
_OF_ANY_TABLE = ("is_date_certain", "standing", "evidence_on")
_OF_RULE_VALUES = ("source", "is_contested", "other_value", "other_release_id", "confirmed_by")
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


def lost_dates(cells: Mapping[str, Cell], day: str) -> Iterator[tuple[str, str]]:
    """The passed-over dates, by column, which a user wrote and means. `day` is the one that the row is from."""
    if cells.keys() & _ONLY_WE_WRITE:
        return
    if tidy(cells.get("valid_to", "")):
        yield "valid_to", f"a row has no end, so its values would hold for ever. {_READS_ENDS}"
    with suppress(ValueError):
        if not (start := tidy(cells.get("valid_from", ""))) or str(parse_day(start)) == day:
            return
    yield "valid_from", f"the row would hold from {day}. To give it a day of its own, call the column effective_on"


def has_passed_end(cells: Mapping[str, Cell]) -> bool:
    """Whether the passed-over cells are those of our own export of a row that ended."""
    return bool(cells.keys() & _ONLY_WE_WRITE and tidy(cells.get("valid_to", "")))


def end_notice(layout: Layout, numbers: list[int]) -> str:
    more = f" and {len(numbers) - 1:,} more" * (len(numbers) > 1)
    return f"{layout.where(numbers[0])}{more}: the day in valid_to is not recorded, so the row holds on. {_READS_ENDS}"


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
    own = _OF_PRODUCTS if table.product_type else _OF_RULE_VALUES if table.name in FACT_TABLES else ()
    return (*declared()["version_columns"], *_OF_ANY_TABLE, *own)


def _of_other_products(table: RuleTable) -> list[str]:
    columns = (column for other in rule_tables().values() if other.product_type for column in other.values)
    return [column for column in dict.fromkeys(columns) if column not in table.columns]
