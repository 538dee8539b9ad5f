-- One row per row of each distinct set of T7 bands.
with members as (
    select
        set_id,
        unnest(any_value(row_ids)) as row_id
    from {{ ref('int_t7_band_periods') }}
    group by set_id
),

contents as (
    select distinct * exclude (product_id, valid_from, valid_to, known_from, known_to)
    from {{ ref('int_t7_band_rows') }}
)

select
    members.set_id,
    contents.*  -- noqa: AM04
from members
inner join contents on members.row_id = contents.row_id
