-- One row per version of a product's hours in T7, as now known, with the first time that is out of order.
{% set sequences = [
    ['continuous_from', 'opening_auction_until', 'continuous_until', 'closing_auction_until'],
    ['continuous_from', 'last_day_until'],
    ['off_book_from', 'off_book_until'],
    ['off_book_from', 'last_day_off_book_until'],
] %}

with versions as (
    {{ current_versions('t7_trading_hours') }}
)

select
    rule_table,
    product_id,
    release_id,
    valid_from,
    valid_to,
    {{ first_disorder(sequences) }} as disorder
from versions
