-- One row per field that differs between two states, each a day as known at a time.
{{ config(meta={'parameters': 'from_day, from_known_at, to_day, known_at := null', 'returns': 'table'}) }}

with old_state as (
    select * from {{ local_ref('rules_as_of') }}(from_day, from_known_at)
),

new_state as (
    select * from {{ local_ref('rules_as_of') }}(to_day, known_at)
),

pairs as (
    select
        old_state.cells as old_cells,
        new_state.cells as new_cells,
        new_state.is_absent,
        coalesce(new_state.rule_table, old_state.rule_table) as rule_table,
        coalesce(new_state.key, old_state.key) as key,
        coalesce(new_state.release_id, old_state.release_id) as release_id
    from old_state
    full join new_state on old_state.rule_table = new_state.rule_table and old_state.key = new_state.key
),

fields as (
    {{ field_changes('pairs') }}
),

-- Every version that leads up to the new state, beside each changed field.
lineage as (
    select
        fields.rule_table,
        fields.key,
        fields.field,
        held.release_id,
        held.valid_from,
        held.is_start_known,
        max(held.valid_from) filter (where held.is_absent) over same_field as absent_from,
        max(held.valid_from) filter (
            where held.is_absent or held.cells[fields.field] is distinct from fields.new_value
        ) over same_field as other_value_from
    from {{ asked('to_day') }}
    inner join {{ local_ref('rule_versions') }} as held
        on asked.asked_day >= held.valid_from and {{ is_known('held') }}
    inner join fields on held.rule_table = fields.rule_table and held.key = fields.key
    window same_field as (partition by fields.rule_table, fields.key, fields.field)
),

-- A field cites the release that gave it its value, and a row is listed only if its first version says so.
origins as (
    select
        rule_table,
        key,
        field,
        arg_min(release_id, valid_from)
        filter (where valid_from > coalesce(other_value_from, '-infinity')) as release_id,
        arg_min(is_start_known, valid_from)
        filter (where valid_from > coalesce(absent_from, '-infinity')) as is_start_known
    from lineage
    group by rule_table, key, field
)

select
    fields.rule_table,
    fields.key,
    {{ change_kind('fields.is_absent', 'origins.is_start_known') }} as change,
    fields.field,
    fields.old_value,
    fields.new_value,
    coalesce(origins.release_id, fields.release_id) as release_id
from fields
left join origins
    on fields.rule_table = origins.rule_table and fields.key = origins.key and fields.field = origins.field
order by fields.rule_table, fields.key, fields.field
