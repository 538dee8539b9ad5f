-- One row per version of a group's hours, as now known, with the first time that is out of order.
{% set sequences = [
    ['pre_trading_from', 'continuous_from', 'continuous_until', 'post_trading_until'],
    ['off_book_from', 'off_book_until', 'off_book_post_until'],
    ['continuous_from', 'last_day_until', 'last_day_post_until'],
    ['continuous_from', 'last_day_until_march', 'last_day_post_until'],
] %}

with versions as (
    {{ current_versions('trading_hours') }}
)

select
    rule_table,
    group_id,
    release_id,
    valid_from,
    valid_to,
    {{ first_disorder(sequences) }} as disorder
from versions
