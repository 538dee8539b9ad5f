-- One row per version of a product's specification, as now known, with the first time that is out of order.
{% set sequences = [
    ['continuous_from', 'continuous_until', 'closing_auction_until'],
    ['continuous_from_summer', 'continuous_until'],
    ['continuous_from', 'last_day_until'],
    ['off_book_from', 'off_book_until'],
    ['off_book_from_summer', 'off_book_until'],
] %}

-- A partial row leaves these times in the row, though it may have ended them.
with versions as (
    select
        * replace (
            {% for time, ended_by in [
                ('closing_auction_until', 'continuous_until'), ('continuous_from_summer', 'continuous_from'),
                ('off_book_from_summer', 'off_book_from'),
            ] %}
                if(
                    cell_sources['{{ time }}']['certain_from'] < cell_sources['{{ ended_by }}']['certain_from'],
                    null, {{ time }}
                ) as {{ time }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from ({{ typed_rows('product_specs', ref('int_versions')) }})
    where known_to = 'infinity'
)

select
    {{ declared('product_specs').columns | join(', ') }},
    rule_table,
    release_id,
    valid_from,
    valid_to,
    {{ first_disorder(sequences) }} as disorder,
    case
        when threshold is null and coalesce(tick_above, threshold_2, tick_above_2) is not null then 'threshold'
        when threshold is not null and tick_size is null then 'tick_size'
        when threshold is not null and tick_above is null then 'tick_above'
        when threshold_2 is null and tick_above_2 is not null then 'threshold_2'
        when threshold_2 is not null and tick_above_2 is null then 'tick_above_2'
    end as missing_step,
    coalesce(formerly != product_id, true) as is_formerly_another
from versions
