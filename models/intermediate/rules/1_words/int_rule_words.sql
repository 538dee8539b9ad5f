-- One row per statement, and cell of it that gives a rule. An empty cell and an absent row have no value.
with fields as (
    select
        rules.rule, rules.season, fields.rule_table as source, fields.field, fields.place, fields.place = 0 as is_row,
        list_position(rules.cells, fields.rule_table || '.' || fields.field) as preference,
        {{ origin_of('fields.rule_table') }} as origin,
        -- An annex has one start for the whole year, so the engine's history of that cell will do.
        rules.season is not null and origin != 'annex' as is_seasonal
    from {{ ref('int_rules') }} as rules
    cross join {{ declared_fields() }} as fields
    where preference is not null
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where rule_table in {{ rule_cells(tables_only=true) }}
)

select
    said.* exclude (rule_table, key_id, row_hash, file_number, source_line, is_shown_as_held),
    fields.* exclude (place),
    said.row_hash is null as is_absent,
    case when is_row then (not is_absent)::varchar when not is_absent then lines.texts[fields.place + 1] end as value
from {{ ref('int_statements') }} as said
inner join fields on said.rule_table = fields.source
left join lines
    on
        fields.source = lines.rule_table
        and said.file_number = lines.entry_number and said.source_line = lines.source_line
