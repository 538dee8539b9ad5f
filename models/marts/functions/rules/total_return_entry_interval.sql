-- The limits of an off-book equity total return futures spread under 3.1.3, in basis points.
{{ config(meta={'parameters': "settlement_spread, valid_on, channel := 'tes', known_at := null", 'returns': 'value'}) }}

select
    {{ interval_of(
        'asked.asked_spread - governing.spread_basis_points', 'asked.asked_spread + governing.spread_basis_points'
    ) }}
from {{ asked(spread=exact('settlement_spread'), channel='channel') }}
cross join {{ entry_rule_asked("'total_return_futures'") }}
where governing.method = 'trf_spread'
