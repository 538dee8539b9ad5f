-- One row per statement and period of knowledge in which it opens a version: it wins its date and changes something.
with statements as (
    select * from {{ ref('int_statements') }}
),

snapshots as (
    {{ timeline_snapshots('statements') }}
),

winners as (
    select * from snapshots
    qualify valid_from < lead(valid_from, 1, 'infinity') over (
        partition by key_id, block, known_from order by statement_id
    )
),

successions as (
    select
        *,
        lag(statement_id) over (partition by key_id, block, known_from order by statement_id) as previous_id
    from winners
    -- The block before has this anchor's predecessor.
    qualify not starts_block
),

openings as (
    select successions.*
    from successions
    inner join statements as stated on successions.statement_id = stated.statement_id
    left join statements as previous on successions.previous_id = previous.statement_id
    where
        case stated.kind
            -- An omission only ends a row. By itself it would tell of a key that was not yet on record.
            when 'omission' then previous.row_hash is not null
            when 'deletion' then previous.kind is distinct from 'deletion'
            else stated.row_hash is distinct from previous.row_hash
        end
)

{{ merge_periods('openings', ['key_id', 'statement_id', 'valid_from'], 'known') }}
