-- One row per field that differs between two days.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null', 'returns': 'table'}) }}

select
    rule_table,
    key,
    change,
    field,
    old_value,
    new_value,
    release_id,
    revealed_by
from {{ macro_ref('state_changes') }}(from_day, known_at, to_day, known_at)
