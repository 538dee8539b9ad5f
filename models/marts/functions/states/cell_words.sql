-- One row per cell and day on which a statement speaks of it, with the next such day and whether that repeats it.
-- A pull is here only beside a change. pull_periods has the days of the rest.
{{ config(meta={'parameters': 'known_at := null, of_keys := null, of_fields := null', 'returns': 'table'}) }}

with fields as (
    select fields.* from {{ asked(none, fields='of_fields::varchar[]') }}
    cross join {{ declared_fields() }} as fields
    where coalesce(list_contains(asked.asked_fields, fields.rule_table || '.' || fields.field), true)
),

said as (
    select
        held.rule_table,
        held.key,
        held.valid_from,
        held.release_id,
        held.cells,
        held.entry_number + case when held.kind = 'witness' then -2000000000 else 0 end as precedence
    from {{ asked(none) }}
    inner join {{ rows_of('statements', 'of_keys', 'key') }} as held on {{ is_known('held') }}
    where held.rule_table in (select fields.rule_table from fields)
    union all
    select
        held.rule_table,
        held.key,
        held.valid_from,
        held.release_id,
        null as cells,
        held.entry_number as precedence
    from {{ asked(none) }}
    inner join {{ rows_of('omissions', 'of_keys', 'key') }} as held on {{ is_known('held') }}
    where held.rule_table in (select fields.rule_table from fields)
),

-- An absence speaks of every cell, and an empty cell says nothing.
winners as (
    select
        said.rule_table,
        said.key,
        fields.field,
        said.valid_from,
        arg_max_null(said.cells[fields.field], said.precedence) as value
    from said
    inner join fields on said.rule_table = fields.rule_table
    where said.cells is null or said.cells[fields.field] is not null
    group by all
)

select
    rule_table,
    key,
    field,
    value,
    valid_from,
    lead(valid_from) over in_order as valid_to,
    lead(valid_from) over in_order is not null
    and (value is not distinct from lead(value) over in_order) as is_repeated
from winners
window in_order as (partition by rule_table, key, field order by valid_from)
