-- One row per statement, and cell of it that gives a rule. An empty cell and an absent row have no value.
with fields as (
    select
        rules.rule,
        rules.season,
        fields.*,
        list_position(rules.cells, fields.rule_table || '.' || fields.field) as preference
    from {{ ref('int_rules') }} as rules
    cross join {{ declared_fields() }} as fields
    where preference is not null
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where list_contains([split_part(cell, '.', 1) for cell in {{ rule_cells() }}], rule_table)
)

select
    statements.* exclude (rule_table, key_id, row_hash, file_number, source_line, is_shown_as_held),
    statements.rule_table as source,
    fields.* exclude (rule_table, place, key_size),
    fields.place = 0 as is_row,
    statements.row_hash is null as is_absent,
    case when is_row then (not is_absent)::varchar when not is_absent then lines.texts[fields.place + 1] end as value
from {{ ref('int_statements') }} as statements
inner join fields on statements.rule_table = fields.rule_table
left join lines
    on
        statements.rule_table = lines.rule_table
        and statements.file_number = lines.entry_number
        and statements.source_line = lines.source_line
