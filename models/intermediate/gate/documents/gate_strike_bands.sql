-- One row per cell of a strike grid and stretch of days in which that grid stands still, with how it meets its
-- neighbours. A whole grid runs from zero to an open end, in strikes and in terms.
with versions as (
    {{ current_versions('strike_intervals') }}
),

boundaries as (
    select
        grid_id,
        unnest([valid_from, valid_to]) as boundary
    from versions
),

periods as (
    {{ periods_between('boundaries', 'grid_id') }}
),

cells as (
    select versions.* replace (periods.valid_from as valid_from, periods.valid_to as valid_to)
    from versions
    inner join periods on versions.grid_id = periods.grid_id and {{ periods_overlap('versions', 'periods') }}
),

neighbours as (
    select
        *,
        lag(strike_above) over by_strike is null as is_lowest_strike,
        lead(strike_above) over by_strike as next_strike_above,
        min(term_above_months) over by_term as first_term,
        min(term_above_months) over (by_term range between 1 following and unbounded following) as next_term
    from cells
    window
        by_strike as (partition by grid_id, valid_from, term_above_months order by strike_above),
        by_term as (partition by grid_id, valid_from order by term_above_months)
)

select
    rule_table,
    grid_id,
    strike_above,
    term_above_months,
    interval_size,
    release_id,
    valid_from,
    valid_to,
    case
        when is_lowest_strike and strike_above != 0 then 'a gap below its strikes'
        when term_above_months = first_term and first_term != 0 then 'a gap below its terms'
        when (strike_up_to is distinct from next_strike_above) then 'a gap or overlap above its strikes'
        when (term_up_to_months is distinct from next_term) then 'a gap or overlap above its terms'
    end as flaw
from neighbours
