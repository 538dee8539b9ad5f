-- One row per partial row and period of knowledge in which the whole state that it leaves stands still.
with statements as (
    select * from {{ ref('int_statements') }}
),

cells as (
    {{ cut_by_knowledge(ref('int_overlaid_cells'), 'partial_id') }}
),

sourced as (
    select
        cells.*,
        releases.release_id,
        source.source_line,
        source.certain_from,
        source.kind = 'partial' as is_partial,
        source.valid_from = partial.valid_from as is_new,
        -- That a circular amends a row does not say that the row began then.
        source.is_start_known and not (cells.is_key and is_partial) as is_start_known
    from cells
    inner join statements as source on cells.statement_id = source.statement_id
    inner join {{ ref('int_releases') }} as releases on source.entry_number = releases.entry_number
    inner join statements as partial on cells.partial_id = partial.statement_id
)

select
    partial_id,
    known_from,
    known_to,
    row_number() over (partition by partial_id order by known_from) as turn,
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
