-- One row per state and period of knowledge in which it opens a version: it wins its date and changes something.
with states as (
    select
        key_id,
        state_id as statement_id,
        kind,
        row_hash,
        valid_from,
        known_from,
        known_to
    from {{ ref('int_states') }}
),

steps as (
    {{ successions('states') }}
),

openings as (
    select steps.*
    from steps
    inner join states as stated on steps.statement_id = stated.statement_id
    left join states as previous on steps.previous_id = previous.statement_id
    where
        case stated.kind
            -- An omission only ends a row. By itself it would tell of a key that was not yet on record.
            when 'omission' then previous.row_hash is not null
            when 'deletion' then previous.kind is distinct from 'deletion'
            else stated.row_hash is distinct from previous.row_hash
        end
)

{{ merge_periods('openings', ['key_id', 'statement_id', 'valid_from'], 'known') }}
