"""Each product's rules over the pack's days, with the gaps in them, and their changes. Format 2 has none."""

from collections.abc import Sequence
from datetime import timedelta

from rulebook.base.declaration import declared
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
_RULES = """
    with stretches as materialized (from rule_periods({first}, {last}, {known_at}, {products}) where {is_declared}),
    wanted as (
        select product_id, rule from stretches
        union
        select product_id, unnest({always})
        from (select product_id from stretches union select unnest({products}::varchar[]))
    ),
    unlisted as (
        select product_id, min(first_day) as first_day, max(last_day) as last_day, 'not listed' as standing
        from (
            select *, last_day - (sum(last_day - first_day + 1) over in_order)::integer as run
            from stretches where rule = 'is_listed' and value = 'false'
            window in_order as (partition by product_id order by first_day)
        )
        group by product_id, run
    ),
    covered as (
        from stretches
        union all by name from wanted inner join unlisted using (product_id) where rule != 'is_listed'
    ),
    -- A summer start has no row while it is winter's, and that is no gap.
    all_year as (
        select
            product_id, unnest(['continuous_from_summer', 'off_book_from_summer']) as rule,
            unnest([is_start_all_year, is_off_book_start_all_year]) as is_all_year,
            greatest(valid_from, {first}) as first_day, least(valid_to - 1, {last}) as last_day
        from product_rules_history where {is_known} and first_day <= last_day and {knows_seasons}
    ),
    spoken_for as (
        from covered
        union all by name select * exclude (is_all_year) from all_year semi join wanted using (product_id, rule)
        where is_all_year
    ),
    gaps as (
        select product_id, rule, 'not on record' as standing, covered.last_day + 1 as first_day,
            lead(covered.first_day - 1, 1, {last}) over (partition by product_id, rule order by covered.last_day)
                as last_day
        from (from spoken_for union all by name select *, {first} - 1 as last_day from wanted) as covered
    )
    select {columns} from (from covered union all by name from gaps where first_day <= last_day)
"""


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
    is_declared = f"({is_declared} or source = {literal(pack.OWN_RULES)})" if asked.with_own else is_declared
    first, eve, last = map(
        literal, (asked.on, max(asked.on, asked.on.min + timedelta(1)) - timedelta(1), asked.through)
    )
    rules = _RULES.format(
        columns=", ".join(columns_of(asked)),
        first=first,
        last=last,
        known_at=known_at,
        products=products,
        is_declared=is_declared,
        is_known=asked.is_known_sql,
        knows_seasons=asked.format_version >= 4,
        always=list_literal(ALWAYS),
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
