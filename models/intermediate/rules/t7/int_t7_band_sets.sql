-- One row per product and rectangle in which its T7 tick rules and block profiles stand still. Thousands of products
-- have the same ones, and share a set, whose bands are then worked out once.
with band_rows as (
    select
        product_id,
        struct_pack(
            rule_table, instrument_type, t7_channel := trade_type, start_price,
            end_price := if(end_price >= {{ var('open_end_price') }}, null, end_price), price_step,
            min_expiry_rank := null::integer, min_lot_size := null::integer, min_lot_size_non_primary := null::integer
        ) as band_row,
        {{ rectangle() }}
    from ({{ typed_rows('t7_tick_rules', ref('int_versions')) }})
    -- An emptied end or step would read as open, or as the book's.
    where oddity is null
    union all
    select
        product_id,
        struct_pack(
            rule_table, instrument_type, t7_channel := tes_type, start_price := null, end_price := null,
            price_step := off_book_tick, min_expiry_rank, min_lot_size, min_lot_size_non_primary
        ) as band_row,
        {{ rectangle() }}
    from ({{ typed_rows('t7_block_sizes', ref('int_versions')) }})
),

numbered as materialized (
    select product_id as key_id, band_row, dense_rank() over (order by band_row) as fact_id, {{ rectangle() }}
    from band_rows
),

tiles as materialized (
    select *, dense_rank() over (order by fact_ids) as set_id from ({{ overlay('numbered') }})
),

contents as (
    select distinct fact_id, band_row from numbered
),

sets as (
    select members.set_id, list(contents.band_row order by contents.fact_id) as band_rows
    from (select distinct set_id, unnest(fact_ids) as fact_id from tiles) as members
    inner join contents on members.fact_id = contents.fact_id
    group by members.set_id
)

select tiles.key_id as product_id, tiles.set_id, sets.band_rows, {{ rectangle('tiles') }}
from tiles
inner join sets on tiles.set_id = sets.set_id
