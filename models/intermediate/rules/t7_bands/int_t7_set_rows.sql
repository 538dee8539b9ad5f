-- One row per row of each distinct set of T7 bands.
with members as (
    select set_id, unnest(any_value(row_ids)) as row_id from {{ ref('int_t7_band_periods') }}
    group by set_id
),

contents as (
    select distinct * exclude (product_id, {{ rectangle() }}) from {{ ref('int_t7_band_rows') }}
)

select members.set_id, contents.* from members
inner join contents on members.row_id = contents.row_id
