-- One row per listed product and calendar day, with its sessions as instants and that day's main rules.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'from_day, to_day, known_at := null, of_products := null', 'returns': 'table'}) }}

with seasonal as (
    select cut.* replace ({{ in_season('cut.season') }}) from {{ ref('listed_days') }} as cut
),

clocks as (
    select
        days.*, days.continuous_from as opens_at,
        case when {{ is_cut_short('days', 'days') }} then days.closed_from else days.continuous_until end as closes_at,
        days.off_book_from as off_book_opens_at, days.off_book_until as off_book_closes_at
    from seasonal as days
)

select
    clocks.product_id, clocks.day, clocks.is_open,
    -- The clocks change on Sundays, so a trading day has one offset. Converting each time by its zone is much slower.
    {% for name in ['opens_at', 'closes_at', 'off_book_opens_at', 'off_book_closes_at'] %}
        {% set is_certain = 'is_off_book_hours_certain' if 'off_book' in name else 'is_hours_certain' %}
        case
            when clocks.is_open and clocks.{{ is_certain }} is not false
                then make_timestamptz(clocks.midnight + epoch_us(clocks.{{ name }}))
        end as {{ name }},
    {% endfor %}
    clocks.tick_size, clocks.point_value, clocks.currency, clocks.min_block_tes
from clocks
order by clocks.product_id, clocks.day
