-- One row per cell of a version that a partial row opened, with the release that gave the cell.
{{ after_gate() }}

with cells as (
    select
        *,
        unnest(map_keys(cell_sources)) as field,
        unnest(map_values(cell_sources)) as source
    from {{ ref('int_settled_versions') }}
    where cell_sources is not null
)

select
    cells.rule_table,
    cells.key,
    cells.field,
    {{ published_periods('cells') }},
    cells.source['release_id'] as release_id,
    {{ source_file("cells.source['release_id']", 'cells.rule_table') }} as source_file,
    cells.source['source_line'] as source_line,
    cells.source['is_start_known'] as is_start_known,
    least(cells.source['certain_from'], cells.certain_from) as certain_from
from cells
order by cells.state_id, cells.known_from, cells.field
