-- One row per field that is recorded to change after a day, with the day on which it will.
{{ config(meta={'parameters': 'valid_on := null, known_at := null', 'returns': 'table'}) }}

select
    valid_from,
    rule_table,
    key,
    change,
    field,
    old_value,
    new_value,
    release_id,
    revealed_by
from {{ macro_ref('change_steps') }}(coalesce(valid_on::varchar, now()::varchar), date '9999-01-01', known_at)
order by valid_from, rule_table, key, field
