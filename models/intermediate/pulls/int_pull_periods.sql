-- One row per table of a pull and rectangle of the two times in which it is the latest pull of that table.
with successions as (
    select * from {{ ref('int_pull_successions') }}
),

winners as (
    select
        rule_table as key_id,
        held_on as valid_from,
        known_from,
        known_to,
        { 'day': held_on, 'entry_number': entry_number } as statement_id
    from successions
),

openings as (
    {{ merge_periods('winners', ['key_id', 'statement_id', 'valid_from'], 'known') }}
),

periods as (
    {{ rectangles('openings') }}
)

select
    periods.key_id as rule_table,
    releases.entry_number,
    releases.release_id,
    periods.valid_from,
    periods.valid_to,
    periods.known_from,
    periods.known_to
from periods
inner join {{ ref('int_releases') }} as releases on periods.statement_id['entry_number'] = releases.entry_number
