-- One row per set of facts about a product, with each table's row as a struct.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}

with
{% for table_name in ['premium_thresholds', 'trading_hours', 't7_products', 't7_trading_hours', 't7_terms'] %}
    {{ table_name }} as (
        select state_id, release_id, cell_sources, {{ declared(table_name).value_columns | join(', ') }}
        from ({{ typed_rows(table_name, ref('int_states')) }})
    ),
{% endfor %}

products as (
    {% for table_name in product_tables() %}
        {% set table = declared(table_name) %}
        select
            state_id,
            release_id,
            cell_sources,
            rule_table,
            {{ table.value_columns | join(', ') }},
            '{{ table.product_type }}' as product_type,
            {% for flag in ['has_trading_groups', 'has_max_term', 'follows_closures', 'has_signed_prices'] %}
                {{ table[flag] | lower }} as {{ flag }}{{ ',' if not loop.last }}
            {% endfor %}
        from ({{ typed_rows(table_name, ref('int_states')) }})
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

listed as (
    select
        *,
        [
            {% for name in product_tables() %}
                {{ fact('row', name) }}{{ ', ' if not loop.last }}
            {% endfor %}
        ] as states,
        -- A product that a waiver lets stand in two annexes has the rules of neither.
        list_count(states) > 1 as is_in_two_annexes,
        if(is_in_two_annexes, null, list_max(states))::bigint as product_state,
        if(list_count(states) = 0, {{ fact('absent', 'product') }}, null) as delisting,
        -- A threshold row counts for an option, or by itself unless a delisting is the later word.
        case
            when list_count(states) = 0
                then delisting is null or {{ fact('said', 'threshold_row') }} > {{ fact('said', 'delisting') }}
            else not is_in_two_annexes and {{ fact('row', 'stock_options') }} is not null
        end as counts_thresholds,
        if(counts_thresholds, {{ fact('row', 'premium_thresholds') }}, null)::bigint as threshold_state
    from {{ ref('int_product_fact_sets') }}
),

grouped as (
    select
        listed.*,
        products as product,
        premium_thresholds as thresholds,
        if(products.has_trading_groups is false, null, coalesce(products.group_id, premium_thresholds.group_id))
            as group_id
    from listed
    left join products on listed.product_state = products.state_id
    left join premium_thresholds on listed.threshold_state = premium_thresholds.state_id
)

select
    grouped.facts_id,
    grouped.product_id,
    grouped.facts,
    grouped.is_in_two_annexes,
    grouped.delisting,
    grouped.group_id,
    grouped.product,
    grouped.thresholds,
    trading_hours as hours,
    t7_products as t7_product,
    t7_trading_hours as t7_hours,
    t7_terms,
    band_sets.* exclude (set_id)  -- noqa: AM04
from grouped
left join trading_hours on grouped.facts['row:trading_hours:' || grouped.group_id]::bigint = trading_hours.state_id
{% for table_name in ['t7_products', 't7_trading_hours', 't7_terms'] %}
    left join {{ table_name }} on grouped.{{ fact('row', table_name) }}::bigint = {{ table_name }}.state_id
{% endfor %}
left join {{ ref('int_t7_band_sets') }} as band_sets on grouped.facts['t7_bands'] = band_sets.set_id
