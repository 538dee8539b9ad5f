-- One row per version of any key: a rectangle in valid time and transaction time. Open ends are infinity here.
with states as (
    select * from {{ ref('int_states') }}
),

periods as (
    {{ rectangles(ref('int_openings')) }}
)

select
    states.* exclude (known_from, known_to),  -- noqa: AM04
    periods.valid_to,
    periods.known_from,
    periods.known_to
from periods
inner join states on periods.statement_id = states.state_id
