"""The front page's figures. They are worked out here, so that the page opens without reading any history."""

from datetime import date
from typing import Any

from rulebook.answers.evidence.days import DAY_TABLES
from rulebook.sources.pull.freshness import STALE_AFTER_DAYS
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Warehouse

_QUERIES = {
    "products": """
        select count(*) filter (is_listed) as listed, count(*) as on_record
        from product_rules_as_of({0})
    """,
    "coverage": """
        with in_force as (
            select rule_table, count(*) as row_count from rules_as_of({0}) where not is_absent group by all
        ),
        held as (
            select rule_table, coalesce(row_count, 0) as row_count, min(valid_from) as first_day
            from rule_versions left join in_force using (rule_table) where not is_absent and known_to is null
            group by all
        ),
        evidence as (
            select rule_table, max(valid_from) as evidence_on from (
                select rule_table, valid_from, known_to from statements
                union all select rule_table, valid_from, known_to from omissions
                union all select rule_table, valid_from, known_to from pull_periods
            ) where known_to is null and valid_from <= {0} group by all
        )
        from held left join evidence using (rule_table) order by all
    """,
    # One that Eurex dated ahead is no fresher than its recording.
    "pulls": """
        select count(*) as count, max(least(effective_from, recorded_at::date, {0})) as last_day
        from releases semi join pulls using (release_id) where known_to is null
    """,
    "coming": """
        select valid_from as day, rule_table, release_id, revealed_by, count(distinct key) as row_count,
            list_sort(list(distinct key))[:5] as keys
        from upcoming({0}) group by all order by all
    """,
    # The redline opens on this day.
    "last_amended": f"""
        select max(valid_from) - 1 as "from", max(valid_from) as "on" from statements
        where known_to is null and valid_from <= {{0}} and rule_table not in {DAY_TABLES} and kind != 'witness'
    """,
    "closed": """
        select day, is_for_all, count(product_id) as count, list_sort(list(product_id))[:5] as products from (
            select closed_on as day, false as is_for_all, product_id from product_closures()
            where is_closed and closed_on not in (select holiday from holidays)
            union all select holiday, true, null from holidays
        ) where day >= {0} group by all order by all limit 5
    """,
    "findings": """
        select check_name, count(*) filter (not is_waived) as open, count(*) filter (is_waived) as waived,
            count(*) filter (is_waived and has_unsealed_waiver) as unsealed,
            list_sort(list(message) filter (not is_waived))[:2] as examples
        from findings group by all order by open desc, check_name
    """,
}


def overview(warehouse: Warehouse, today: date) -> dict[str, Any]:
    found = {
        name: [
            {column: text_of(value) if isinstance(value, date) else value for column, value in record.items()}
            for record in warehouse.records(sql, today)
        ]
        for name, sql in _QUERIES.items()
    }
    return found | {"stale_after_days": STALE_AFTER_DAYS}
