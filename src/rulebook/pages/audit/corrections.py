"""Say where an earlier version's rules and changes differ from today's, by product, rule and days."""

from rulebook.pages.audit import pack
from rulebook.pages.audit.verdict import shortened
from rulebook.warehouse.reader import Warehouse

_RULES = """
    with sides as (
        select
            is_theirs, product_id, rule, first_day::date as first_day, last_day::date as last_day,
            concat_ws(
                ', ', value, standing || coalesce(' from ' || carried_from, '') || coalesce(' by ' || other_value, ''),
                if(is_date_certain = 'false', 'date uncertain', null)
            ) as answer,
            concat_ws(' against ', release_id || ' (' || source || ')', other_release_id) as citation
        from (
            select columns(*)::varchar, false as is_theirs from pack_rules
            union all by name select *, true as is_theirs from written_rules
        )
    ),
    -- Each side has one row for each day of a rule, or none at all.
    paired as (
        select
            coalesce(theirs.product_id, ours.product_id) as product_id, coalesce(theirs.rule, ours.rule) as rule,
            greatest(theirs.first_day, ours.first_day) as first_day, least(theirs.last_day, ours.last_day) as last_day,
            coalesce(theirs.answer, 'no row') != coalesce(ours.answer, 'no row') as is_grave,
            if(is_grave, coalesce(theirs.answer, 'no row'), theirs.citation) as was,
            if(is_grave, coalesce(ours.answer, 'no row'), ours.citation) as now
        from (from sides where is_theirs) as theirs
        full join (from sides where not is_theirs) as ours
            on theirs.product_id = ours.product_id and theirs.rule = ours.rule
            and theirs.first_day <= ours.last_day and ours.first_day <= theirs.last_day
    ),
    runs as (
        select *, last_day - (sum(last_day - first_day + 1) over in_order)::integer as run from paired
        where was != now
        window in_order as (partition by product_id, rule, was, now order by first_day)
    )
    select is_grave, format(
        '{} {}, {} to {}: the pack has {}; this version has {}',
        product_id, rule, min(first_day), max(last_day), was, now
    )
    from runs group by product_id, rule, is_grave, was, now, run order by product_id, rule, min(first_day)
"""
_CHANGES = """
    with ours as (select columns(*)::varchar from pack_changes),
    theirs as (select * exclude (place) from written_changes),
    sides as (
        select 'only in the pack:' as side, 1 as weight, * from (from theirs except all from ours)
        union all
        select 'not in the pack: ', -1, * from (from ours except all from theirs)
    )
    select
        sum(weight) over (
            partition by product_id, rule, change, old_value, new_value, earliest_on, latest_on
        ) != 0,
        concat(
            side, ' ', product_id, ' ', rule, ', ', earliest_on, ' to ', coalesce(latest_on, 'an unknown day'), ': ',
            coalesce(old_value, 'none'), ' became ', coalesce(new_value, 'none'),
            ', by ' || release_id, ' (' || source || ')', ', named ' || name
        )
    from sides order by product_id, rule, earliest_on, columns(*)
"""
_QUERIES = {pack.RULES: _RULES, pack.RULE_CHANGES: _CHANGES}


def corrected_lines(warehouse: Warehouse, names: list[str]) -> dict[str, list[str]]:
    """By file. Lines that differ only in what they cite come last, and only they are cut, so they hide nothing."""
    lines = {}
    for name in _QUERIES.keys() & set(names):
        found = warehouse.rows(_QUERIES[name]).data
        citations = [line for is_grave, line in found if not is_grave]
        lines[name] = [line for is_grave, line in found if is_grave] + shortened(citations)
    return lines
