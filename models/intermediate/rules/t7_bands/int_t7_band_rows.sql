-- One row per version of a T7 tick rule or block size, or doubt about one, in our words. While a product's rows are
-- contested, those of the next pull are here too, as the other reading.
{% set words = var('t7_words') %}

with versions as materialized (
    select
        product_id, 'tick' as rule, instrument_type, trade_type as t7_channel, start_price,
        if(end_price >= {{ var('open_end_price') }}, null, end_price) as end_price, price_step,
        rule_table, release_id, {{ rectangle() }}
    from ({{ typed_rows('t7_tick_rules', ref('int_versions')) }})
    -- An emptied end or step would read as open, or as the book's.
    where oddity is null
    union all by name
    select
        product_id, 'block' as rule, instrument_type, tes_type as t7_channel, off_book_tick as price_step,
        min_expiry_rank, min_lot_size, min_lot_size_non_primary, rule_table, release_id, {{ rectangle() }}
    from ({{ typed_rows('t7_block_sizes', ref('int_versions')) }})
),

doubts as materialized (
    select
        split_part(key, '/', 1) as product_id,
        unnest(case
            when rule_table = 't7_tick_rules' or field = 'off_book_tick' then ['tick']
            when is_row then ['tick', 'block']
            else ['block']
        end) as rule,
        split_part(key, '/', 2) as instrument_type, split_part(key, '/', 3) as t7_channel, rule_table, doubt,
        shown_release_id as other_release_id, {{ rectangle() }}
    from {{ ref('int_doubts') }}
    where
        rule_table in ('t7_tick_rules', 't7_block_sizes')
        and (is_row or field in ('end_price', 'price_step', 'off_book_tick') or field like 'min_lot_size%')
),

together as (
    select *, false as is_other from versions
    union all by name
    select *, false as is_other from doubts
    union all by name
    select distinct
        versions.* exclude ({{ rectangle() }}), true as is_other, doubts.valid_from, doubts.valid_to,
        {{ shared_period('doubts', 'versions', 'known') }}
    from doubts
    inner join versions
        on
            doubts.product_id = versions.product_id and doubts.rule_table = versions.rule_table
            and {{ holds_on('versions', 'doubts.valid_to', 'doubts') }}
),

translated as (
    select
        *,
        {{ translated('instrument_type', words.instrument_type) }} as instrument,
        case rule_table
            when 't7_tick_rules' then {{ translated('t7_channel', words.trade_type) }}
            else {{ translated('t7_channel', words.tes_type) }}
        end as channel
    from together
)

-- Thousands of products have the same bands, which are then worked out once.
select *, hash(*columns(* exclude (product_id, {{ rectangle() }})))::varchar as row_id from translated
where channel is not null
