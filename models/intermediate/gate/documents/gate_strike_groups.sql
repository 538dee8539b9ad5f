-- One row per version of a group's choice of strike grid, and stretch of days in which that grid stands still.
with versions as (
    {{ current_versions('strike_groups') }}
),

grids as (
    select distinct
        grid_id,
        valid_from,
        valid_to
    from {{ ref('gate_strike_bands') }}
),

boundaries as (
    select
        grid_id,
        unnest([valid_from, valid_to]) as boundary
    from grids
    union all
    select
        grid_id,
        unnest([date '-infinity', date 'infinity']) as boundary
    from versions
),

periods as (
    {{ periods_between('boundaries', 'grid_id') }}
)

select
    versions.rule_table,
    versions.group_id,
    versions.grid_id,
    versions.release_id,
    grids.grid_id as found_grid_id,
    greatest(versions.valid_from, periods.valid_from) as valid_from,
    least(versions.valid_to, periods.valid_to) as valid_to
from versions
left join periods on versions.grid_id = periods.grid_id and {{ periods_overlap('versions', 'periods') }}
left join grids on periods.grid_id = grids.grid_id and periods.valid_from = grids.valid_from
