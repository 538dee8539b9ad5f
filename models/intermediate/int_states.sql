-- One row per whole state that a statement leaves its key in. A partial row has one for each thing that it lay on.
with statements as (
    select
        stated.*,
        releases.release_id,
        files.release_id as file_release_id
    from {{ ref('int_statements') }} as stated
    inner join {{ ref('int_releases') }} as releases on stated.entry_number = releases.entry_number
    inner join {{ ref('int_releases') }} as files on stated.file_number = files.entry_number
),

cells as (
    {{ cut_by_knowledge(ref('int_overlaid_cells'), 'partial_id') }}
),

sourced as (
    select
        cells.*,
        source.release_id,
        source.source_line,
        source.certain_from,
        source.kind = 'partial' as is_partial,
        source.valid_from = partial.valid_from as is_new,
        -- That a circular amends a row does not say that the row began then.
        source.is_start_known and not (cells.is_key and is_partial) as is_start_known
    from cells
    inner join statements as source on cells.statement_id = source.statement_id
    inner join statements as partial on cells.partial_id = partial.statement_id
),

merged as (
    select
        partial_id,
        known_from,
        known_to,
        map(list(field order by place), list(value order by place)) as merged_cells,
        map_from_entries(list((
            field,
            {
                'release_id': release_id,
                'source_line': source_line,
                'is_start_known': is_start_known,
                'certain_from': certain_from
            }
        ) order by place) filter (where value is not null)) as cell_sources,
        md5_number(coalesce(
            string_agg(field || '=' || value, chr(31) order by field) filter (where not is_key), ''
        )) as row_hash,
        nullif(max(coalesce(certain_from, 'infinity')) filter (where value is not null), 'infinity') as certain_from,
        bool_and(is_start_known) filter (where is_new and value is not null) as is_start_known,
        bool_and(is_partial) filter (where is_key) as is_partial
    from sourced
    group by partial_id, known_from, known_to
),

states as (
    select
        statements.* replace (
            coalesce(merged.row_hash, statements.row_hash) as row_hash,
            coalesce(merged.known_from, statements.known_from) as known_from,
            coalesce(merged.known_to, statements.known_to) as known_to,
            coalesce(merged.is_start_known, statements.is_start_known) as is_start_known,
            if(merged.partial_id is null, statements.certain_from, merged.certain_from) as certain_from
        ),
        merged.merged_cells,
        merged.cell_sources,
        coalesce(merged.is_partial, false) as is_partial
    from statements
    left join merged on statements.statement_id = merged.partial_id
)

select
    *,  -- noqa: AM04
    row_hash is null as is_absent,
    row_number() over (order by statement_id, known_from)::integer as state_id
from states
