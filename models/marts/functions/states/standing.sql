-- How far the evidence bears out one cell on a day. Null where it has no value, or several tables have the cell.
{{ config(meta={'parameters': 'key, field, valid_on, known_at := null, rule_table := null', 'returns': 'value'}) }}

select case when count(*) = 1 then min(held.standing) end
from {{ asked(key='key', field='lower(field)', table='rule_table::varchar') }}
cross join {{ macro_ref('cells_as_of') }}(  -- noqa: disable=LT02
    asked.asked_day, asked.asked_instant, [asked.asked_key, upper(asked.asked_key)]
) as held
where
    upper(held.key) = upper(asked.asked_key)
    and held.field = asked.asked_field
    and held.rule_table = coalesce(asked.asked_table, held.rule_table)
