-- One row per whole state that a statement leaves its key in. A partial row has one for each thing that it lay on.
{{ config(materialized='plain_view') }}

select
    statements.* replace (  -- noqa: AM04
        coalesce(merged.row_hash, statements.row_hash) as row_hash,
        coalesce(merged.known_from, statements.known_from) as known_from,
        coalesce(merged.known_to, statements.known_to) as known_to,
        coalesce(merged.is_start_known, statements.is_start_known) as is_start_known,
        if(merged.partial_id is null, statements.certain_from, merged.certain_from) as certain_from
    ),
    releases.release_id,
    files.release_id as file_release_id,
    merged.merged_cells,
    merged.cell_sources,
    coalesce(merged.is_partial, false) as is_partial,
    statements.row_hash is null as is_absent,
    -- In order of precedence, and then of knowledge.
    (statements.statement_id::bigint << 24) + coalesce(merged.turn, 0) as state_id
from {{ ref('int_statements') }} as statements
left join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
left join {{ ref('int_releases') }} as files on statements.file_number = files.entry_number
left join {{ ref('int_overlaid_states') }} as merged on statements.statement_id = merged.partial_id
