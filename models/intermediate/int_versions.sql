-- One row per version of any key: a rectangle in valid time and transaction time. Open ends are infinity here.
with openings as (
    select * from {{ ref('int_openings') }}
),

statements as (
    select * from {{ ref('int_statements') }}
),

releases as (
    select * from {{ ref('int_releases') }}
),

snapshots as (
    {{ timeline_snapshots('openings') }}
),

ended as (
    select
        *,
        lead(valid_from, 1, 'infinity') over (
            partition by key_id, block, known_from order by statement_id
        ) as valid_to
    from snapshots
    -- The block after has this anchor's successor.
    qualify not ends_block
),

rectangles as (
    {{ merge_periods('ended', ['statement_id', 'valid_to'], 'known') }}
)

select
    statements.rule_table,
    statements.key,
    statements.statement_id,
    statements.valid_from,
    rectangles.valid_to,
    rectangles.known_from,
    rectangles.known_to,
    statements.entry_number,
    releases.release_id,
    statements.source_line,
    statements.is_start_known,
    statements.certain_from,
    statements.row_hash is null as is_absent
from rectangles
inner join statements on rectangles.statement_id = statements.statement_id
inner join releases on statements.entry_number = releases.entry_number
