-- One row per version of a product that a partial row opened, and per whole row whose file lacks some columns.
with states as (
    select * from {{ ref('int_states') }}
    where known_to = 'infinity' and rule_table not in ({{ sql_list(pulled_tables()) }})
),

followed as (
    select
        *,
        lag(state_id) over (partition by key_id order by state_id) as previous_id
    from states
),

emptied as (
    select
        stated.state_id,
        list(fields.field order by fields.place) as fields
    from followed as stated
    inner join states as held on stated.previous_id = held.state_id
    {{ join_stated_row('lines', 'stated') }}
    {{ join_stated_row('held_lines', 'held') }}
    inner join {{ declared_fields() }} as fields on stated.rule_table = fields.rule_table
    where
        stated.kind in ('row', 'witness')
        and stated.row_hash != held.row_hash
        and not list_contains(string_split(lines.header, ','), fields.field)
        and if(held.merged_cells is null, held_lines.texts[fields.place + 1], held.merged_cells[fields.field])
        is not null
    group by stated.state_id
)

select
    versions.rule_table,
    versions.key,
    versions.release_id,
    versions.valid_from,
    versions.valid_to,
    if(versions.rule_table in ({{ sql_list(product_tables() + ['premium_thresholds']) }}), versions.key, null)
        as product_id,
    not versions.is_partial or product_id is null as has_whole_row,
    array_to_string(emptied.fields, ', ') as emptied_cells
from {{ ref('int_versions') }} as versions
left join emptied on versions.state_id = emptied.state_id
where versions.known_to = 'infinity' and (versions.kind = 'partial' or emptied.state_id is not null)
