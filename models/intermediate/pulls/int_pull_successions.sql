-- One row per table of a pull and period of knowledge in which it wins its date, with the pull that it then follows.
with pulls as materialized (
    select
        tables.rule_table as key_id,
        tables.entry_number,
        tables.held_on as valid_from,
        releases.known_from,
        releases.known_to,
        row_number() over (order by tables.rule_table, tables.held_on, tables.entry_number) as statement_id
    from {{ ref('stg_pulls') }} as tables
    inner join {{ ref('int_releases') }} as releases on tables.entry_number = releases.entry_number
    where releases.known_from < releases.known_to
),

steps as (
    {{ successions('pulls') }}
),

merged as (
    {{ merge_periods('steps', ['statement_id', 'previous_id'], 'known') }}
)

select
    pulls.key_id as rule_table,
    pulls.entry_number,
    pulls.valid_from as held_on,
    previous.entry_number as previous_number,
    previous.valid_from as previous_on,
    merged.known_from,
    merged.known_to
from merged
inner join pulls on merged.statement_id = pulls.statement_id
left join pulls as previous on merged.previous_id = previous.statement_id
