-- One row per field that is recorded to change after a day, with the day on which it will.
{{ config(meta={'parameters': 'valid_on := null, known_at := null', 'returns': 'table'}) }}

with pairs as (
    select
        held.*,
        held.cells as new_cells,
        lag(held.cells) over (partition by held.rule_table, held.key order by held.valid_from) as old_cells
    from {{ asked('coalesce(valid_on::varchar, now()::varchar)') }}
    inner join {{ local_ref('rule_versions') }} as held
        on asked.asked_day < coalesce(held.valid_to, 'infinity') and {{ is_known('held') }}
    qualify held.valid_from > asked.asked_day
),

fields as (
    {{ field_changes('pairs') }}
)

select
    valid_from,
    rule_table,
    key,
    {{ change_kind('is_absent', 'is_start_known') }} as change,
    field,
    old_value,
    new_value,
    release_id
from fields
order by valid_from, rule_table, key, field
