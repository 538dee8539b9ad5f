"""Each product's rules over the pack's days, with the gaps in them, and their changes. Format 2 has none."""

from collections.abc import Sequence
from datetime import timedelta

from rulebook.base.declaration import OWN_PREFIX, declared
from rulebook.pages.audit import pack
from rulebook.pages.audit.quick_csv import csv_of
from rulebook.warehouse.reader import Warehouse, list_literal, literal

_COLUMNS = [
    *("product_id", "rule", "first_day", "last_day", "value", "standing", "carried_from", "is_date_certain"),
    *("other_value", "other_release_id", "source", "release_id"),
]
CHANGE_COLUMNS = [
    *("product_id", "name", "rule", "change", "old_value", "new_value", "earliest_on", "latest_on", "source"),
    "release_id",
]
CITING = ("release_id", "other_release_id", "confirmed_by")
# Every product has rows for these, even if none is on record. It is part of the format.
ALWAYS = (
    *("is_listed", "contract_size", "currency", "tick_size", "off_book_tick", "min_block_tes", "min_block_enlight"),
    *("continuous_from", "continuous_until", "off_book_from", "off_book_until", "last_day_until", "max_term_months"),
)


def columns_of(asked: pack.Asked) -> list[str]:
    return _COLUMNS + ["confirmed_by"] * (asked.format_version >= 4)


def declared_rules() -> list[str]:
    """A manifest lists them, so that a rule which is declared later is no difference."""
    return [name for name, rule in declared()["rules"].items() if "is_internal" not in rule]


def rule_files(warehouse: Warehouse, asked: pack.Asked, names: Sequence[str]) -> tuple[dict[str, bytes], set[str]]:
    """The two files, and the releases that they cite."""
    known_at, products = literal(asked.known_at), list_literal(asked.products) if asked.products else "null"
    # A set of bands is a rule for each instrument.
    is_declared = (
        f"list_has_any({list_literal(names)}, [rule, regexp_extract(rule, '^[a-z]+_(.*_(ticks|blocks))$', 1)])"
    )
    if asked.with_own:
        is_declared = f"({is_declared} or starts_with(rule, {literal(OWN_PREFIX)}))"
    first, eve, last = map(
        literal, (asked.on, max(asked.on, asked.on.min + timedelta(1)) - timedelta(1), asked.through)
    )
    # Format 3 has a gap in the summer start wherever one start holds all year.
    coverage = f"{first}, {last}, {known_at}, {products}, {list_literal(ALWAYS)}, {asked.format_version >= 4}"
    rules = (
        f"select {', '.join(columns_of(asked))} from rule_coverage({coverage}) where {is_declared} "
        f"qualify {bool(asked.products)} or count(source) over (partition by product_id) > 0"
    )
    warehouse.connection.execute(
        f"create or replace temporary table pack_rules as {rules}; create or replace temporary table pack_changes as "
        f"select {', '.join(CHANGE_COLUMNS)} from product_changes({eve}, {last}, {known_at}, {products}) "
        f"where {is_declared} or change = 'renamed'"
    )
    files = {
        pack.RULES: csv_of(warehouse, "from pack_rules order by product_id, rule, first_day"),
        pack.RULE_CHANGES: csv_of(warehouse, "from pack_changes order by product_id, earliest_on, rule, columns(*)"),
    }
    citing = ", ".join(name for name in columns_of(asked) if name in CITING)
    cited = f"select unnest([{citing}]) from pack_rules union select release_id from pack_changes"
    return files, {release_id for (release_id,) in warehouse.rows(cited).data}
