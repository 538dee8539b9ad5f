-- One row per product, day with a step, and period of knowledge in which nothing that bears on that day changes. So
-- later models look everything up as it was known at the start of the period.
{{ by_product() }}

with days as materialized (
    {{ merge_periods(this_batch(ref('int_steps')), ['product_id', 'day'], 'known') }}
),

tiles as materialized (
    select
        product_id, set_id, unnest([valid_from, valid_to]) as day, unnest([true, false]) as is_new, known_from, known_to
    from {{ this_batch(ref('int_product_tiles')) }}
),

pulls as (
    select distinct day, known_from, known_to from ({{ pulls_around('days') }})
),

bearing as (
    select product_id, day, known_from, known_to from {{ this_batch(ref('int_steps')) }}
    union all
    select product_id, day, known_from, known_to from tiles
    union all
    select product_id, day, known_from, known_to from {{ this_batch(ref('int_step_statements')) }}
    union all
    select product_id, day, known_from, known_to from {{ this_batch(ref('int_step_gaps')) }}
    union all
    select days.product_id, days.day, pulls.known_from, pulls.known_to
    from days
    inner join pulls on days.day = pulls.day and days.known_from < pulls.known_to
),

instants as (
    select distinct bearing.product_id, bearing.day, unnest([bearing.known_from, bearing.known_to]) as known_from
    from bearing
    semi join days on bearing.product_id = days.product_id and bearing.day = days.day
),

periods as materialized (
    select *, lead(known_from) over (partition by product_id, day order by known_from) as known_to from instants
),

names as materialized (
    select set_id, value from {{ this_batch(ref('int_rulings')) }}
    where rule = 'name'
)

select
    periods.*, max(tiles.set_id) filter (not tiles.is_new) as old_set_id,
    max(tiles.set_id) filter (tiles.is_new) as new_set_id, arg_max(names.value, tiles.is_new) as name
from periods
inner join tiles
    on periods.product_id = tiles.product_id and periods.day = tiles.day and {{ known_during('tiles', 'periods') }}
left join names on tiles.set_id = names.set_id
group by all
