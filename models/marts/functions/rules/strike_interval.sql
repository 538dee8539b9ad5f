-- The step between strikes for a group, at a strike and term. Each band includes its upper bounds.
{{ config(meta={'parameters': 'group_id, strike, term_months, valid_on, known_at := null', 'returns': 'value'}) }}

-- Bands can overlap only under a waiver, and then they must agree.
select case when min(band.interval_size) = max(band.interval_size) then min(band.interval_size) end
from {{ asked(group='upper(group_id)', strike=exact('strike'), term=exact('term_months')) }}
inner join {{ table_ref('strike_groups_history') }} as choice
    on asked.asked_group = choice.group_id and {{ in_force('choice') }}
inner join {{ table_ref('strike_intervals_history') }} as band
    on choice.grid_id = band.grid_id and {{ in_force('band') }}
where
    not {{ is_contested('strike_groups', 'choice.group_id', ['grid_id']) }}
    and not {{ is_contested(
        'strike_intervals', key_text('band', 'strike_intervals'), declared('strike_intervals').value_columns
    ) }}
    and asked.asked_strike > band.strike_above
    and asked.asked_strike <= coalesce(band.strike_up_to, asked.asked_strike)
    and (asked.asked_term > band.term_above_months or (asked.asked_term = 0 and band.term_above_months = 0))
    and asked.asked_term <= coalesce(band.term_up_to_months, asked.asked_term)
