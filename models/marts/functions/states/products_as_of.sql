-- One row per product in force on a day, with its group's cash markets and hours where they are on record.
{{ config(meta={'parameters': 'valid_on, known_at := null', 'returns': 'table'}) }}

with markets as (
    select
        held.group_id,
        list(held.cash_market_id order by held.cash_market_id) as cash_market_ids,
        list_sort(list(distinct held.release_id)) as release_ids
    from {{ asked() }}
    inner join {{ table_ref('group_markets_history') }} as held on {{ in_force('held') }}
    group by held.group_id
),

group_hours as (
    select held.*
    from {{ asked() }}
    inner join {{ table_ref('trading_hours_history') }} as held on {{ in_force('held') }}
)

select
    held.product_type,
    {% for column in product_columns() %}
        held.{{ column }},
    {% endfor %}
    markets.cash_market_ids as group_cash_market_ids,
    {% for column in declared('trading_hours').columns[1:] %}
        group_hours.{{ column }},
    {% endfor %}
    {{ as_of_columns('held') }},
    markets.release_ids as market_release_ids,
    group_hours.release_id as hours_release_id
from {{ asked() }}
inner join {{ table_ref('products_history') }} as held on {{ in_force('held') }}
left join markets on case when held.has_trading_group then held.group_id end = markets.group_id
left join group_hours on case when held.has_trading_group then held.group_id end = group_hours.group_id
