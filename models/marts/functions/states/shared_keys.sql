-- One row per product, key of a row that reaches it without naming it, and rectangle of the two times in which it does.
{{ config(meta={'parameters': 'of_products := null', 'returns': 'table'}) }}

with members as materialized (
    select held.*
    from {{ rows_of('rule_values_history', 'of_products') }} as held
    where held.rule = 'group_id'
),

of_groups as (
    select
        'group_markets' as rule_table,
        group_id,
        group_id || '/' || cash_market_id as key
    from {{ table_ref('group_markets_history') }}
    union
    select
        unnest(['trading_hours', 'strike_groups']) as rule_table,
        value as group_id,
        value as key
    from members
),

by_group as (
    select
        members.product_id,
        of_groups.rule_table,
        of_groups.key,
        {{ rectangle('members') }}
    from members
    inner join of_groups on members.value = of_groups.group_id
    where of_groups.rule_table != 'strike_groups' or members.product_id in (
        select options.product_id from {{ rows_of('allocation_keys', 'of_products') }} as options
    )
),

allocated as (
    select
        product_id,
        'allocation_schemes' as rule_table,
        key,
        {{ rectangle() }}
    from {{ rows_of('allocation_keys', 'of_products') }}
    where key in (
        select {{ key_text('held', 'allocation_schemes') }} from {{ table_ref('allocation_schemes_history') }} as held
    )
),

closed as (
    select distinct
        held.product_id,
        'closures' as rule_table,
        closures.country || '/' || held.closed_on as key,
        held.closed_on as valid_from,
        held.closed_on + 1 as valid_to,
        held.known_from,
        held.known_to
    from {{ rows_of('product_closures_history', 'of_products') }} as held
    inner join {{ table_ref('closures_history') }} as closures
        on held.closed_on = closures.closed_on and held.release_id = closures.release_id
    left join members on held.product_id = members.product_id
    where closures.country in ('ALL', members.value[:2])
)

{% call(name) union_in_pairs(['by_group', 'allocated', 'closed']) %}select * from {{ name }}{% endcall %}
