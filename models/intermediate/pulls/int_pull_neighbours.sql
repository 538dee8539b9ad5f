-- One row per table of a pull, period of knowledge, and range of days for which it is the first pull on or after the
-- day, or the last one before it.
with successions as (
    select * from {{ ref('int_pull_successions') }}
),

releases as (
    select * from {{ ref('int_releases') }}
)

select
    successions.rule_table,
    successions.entry_number,
    releases.release_id,
    successions.held_on as pulled_on,
    coalesce(successions.previous_on, '-infinity') as days_after,
    successions.held_on as days_up_to,
    successions.known_from,
    successions.known_to
from successions
inner join releases on successions.entry_number = releases.entry_number
union all
select
    rule_table,
    entry_number,
    release_id,
    valid_from as pulled_on,
    valid_from as days_after,
    valid_to as days_up_to,
    known_from,
    known_to
from {{ ref('int_pull_periods') }}
