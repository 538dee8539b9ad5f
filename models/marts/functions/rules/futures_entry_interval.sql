-- The limits of an off-book futures price under 3.1.1, for a group of stock futures or for another class.
{{ config(meta={
    'parameters': "group_id, settlement_price, margin_parameter, day_high, day_low, valid_on, "
    ~ "synthetic_high := null, synthetic_low := null, channel := 'tes', known_at := null",
    'returns': 'value',
}) }}

select {{ interval_of('limits.lower_limit', 'limits.upper_limit') }}
from (
    select
        -- A day with no trades has no high or low, which greatest and least pass over.
        least(asked.asked_price - asked.asked_margin * governing.margin_share, asked.asked_low)
        * (1 - governing.widening_share) as lower_limit,
        greatest(asked.asked_price + asked.asked_margin * governing.margin_share, asked.asked_high)
        * (1 + governing.widening_share) as upper_limit
    from {{ asked(
        member='group_id',
        class="case when ends_with(lower(group_id), 'futures') then group_id else 'stock_futures' end",
        price=exact('settlement_price'),
        margin=exact('margin_parameter'),
        high='greatest(' ~ exact('day_high') ~ ', ' ~ exact('synthetic_high') ~ ')',
        low='least(' ~ exact('day_low') ~ ', ' ~ exact('synthetic_low') ~ ')',
        channel='channel',
    ) }}
    cross join {{ entry_rule_asked('asked.asked_class', 'asked.asked_member') }}
    where
        governing.method = 'settlement_range'
        and asked.asked_member is not null
        and asked.asked_price + asked.asked_margin * governing.margin_share is not null
) as limits
