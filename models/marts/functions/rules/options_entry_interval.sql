-- The limits of an off-book option price under 3.1.8. Each end of the theoretical range moves out by the whole
-- extension.
{{ config(meta={
    'parameters': "theoretical_low, theoretical_high, max_quote_spread, is_expiry_day, valid_on, "
    ~ "channel := 'tes', known_at := null",
    'returns': 'value',
}) }}

select {{ interval_of('widened.asked_low - widened.extension', 'widened.asked_high + widened.extension') }}
from (
    select
        asked.asked_low,
        asked.asked_high,
        asked.asked_spread * case asked.asked_expiry
            when true then governing.expiry_quote_spread_share
            when false then governing.quote_spread_share
        end as extension
    from {{ asked(
        low=exact('theoretical_low'),
        high=exact('theoretical_high'),
        spread=exact('max_quote_spread'),
        expiry='is_expiry_day::boolean',
        channel='channel',
    ) }}
    cross join {{ entry_rule_asked("'options'") }}
    where governing.method = 'theoretical_range' and asked.asked_low <= asked.asked_high
) as widened
