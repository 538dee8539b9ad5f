-- One row per version that puts a product in a group, and stretch of days in which the group's markets and hours stand
-- still.
with users as (
    select
        rule_table,
        product_id,
        group_id,
        cash_market_id,
        release_id,
        valid_from,
        valid_to
    from {{ ref('gate_products') }}
    where rule_table in ({{ sql_list(product_tables('has_trading_groups')) }})
    union all by name
    select
        rule_table,
        product_id,
        group_id,
        release_id,
        valid_from,
        valid_to
    from {{ ref('gate_thresholds') }}
    union all by name
    -- A fact's row outlasts a delisting, and a move that another table dates.
    select
        source as rule_table,
        product_id,
        value as group_id,
        release_id,
        valid_from,
        valid_to
    from {{ ref('int_rule_periods') }}
    where rule = 'group_id' and source = 'product_facts' and not is_unlisted and known_to = 'infinity'
),

-- Absences are kept, to name the release that struck a group.
group_versions as (
    select
        *,
        split_part(key, '/', 1) as group_id,
        split_part(key, '/', 2) as cash_market_id,
        rule_table = 'trading_hours' as is_hours
    from {{ ref('int_versions') }}
    where rule_table in ('group_markets', 'trading_hours') and known_to = 'infinity'
),

boundaries as (
    select
        group_id,
        unnest([valid_from, valid_to]) as boundary
    from group_versions
    union all
    select
        group_id,
        unnest([date '-infinity', date 'infinity']) as boundary
    from (select distinct users.group_id from users) as used
),

periods as (
    {{ periods_between('boundaries', 'group_id') }}
),

group_periods as (
    select
        periods.group_id,
        periods.valid_from,
        periods.valid_to,
        list(held.cash_market_id order by held.cash_market_id)
        filter (where not held.is_hours and not held.is_absent) as cash_market_ids,
        max(held.release_id) filter (where held.is_hours and not held.is_absent) as hours_release_id,
        arg_max(held.release_id, (held.valid_from, held.release_id))
        filter (where not held.is_hours and held.is_absent) as markets_struck_by,
        max(held.release_id) filter (where held.is_hours and held.is_absent) as hours_struck_by
    from periods
    left join group_versions as held
        on periods.group_id = held.group_id and {{ periods_overlap('periods', 'held') }}
    group by periods.group_id, periods.valid_from, periods.valid_to
)

select
    users.rule_table,
    users.product_id,
    users.group_id,
    users.cash_market_id,
    users.release_id,
    group_periods.hours_release_id,
    greatest(users.valid_from, group_periods.valid_from) as valid_from,
    least(users.valid_to, group_periods.valid_to) as valid_to,
    array_to_string(group_periods.cash_market_ids, ' and ') as group_cash_markets,
    list_contains(group_periods.cash_market_ids, users.cash_market_id) as is_market_of_group,
    coalesce(' since ' || group_periods.markets_struck_by || ' struck it', '') as markets_struck,
    coalesce(' since ' || group_periods.hours_struck_by || ' struck them', '') as hours_struck
from users
inner join group_periods
    on users.group_id = group_periods.group_id and {{ periods_overlap('users', 'group_periods') }}
