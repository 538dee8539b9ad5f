-- One row per product and rectangle in which all its rules stand still, with what holds of each. A contested rule has
-- no value. Products with the same ticks, or the same block sizes, share an ID for those.
{{ config(materialized='plain_view') }}

with plain as (
    select
        *, rule as doubted_rule, value as doubted_value, release_id as doubted_release_id, other_value as shown_value
    from {{ this_batch(ref('int_rule_values')) }}
    where rule not like '%ticks' and rule not like '%blocks' and rule != 'has_peer_thresholds'
),

held as (
    select
        product_id, rule, if(is_contested or is_all_year, null, value) as value, source, release_id, is_date_certain,
        {{ doubt_text('plain') }} as doubt, other_release_id, is_all_year as is_plain, {{ rectangle() }}
    from plain
    union all by name
    select
        product_id, rule, source, release_id, is_date_certain, {{ doubt_text('banded') }} as doubt, other_release_id,
        if(kind = 'ticks', may_lack_thresholds or coalesce(len(later_bands), 0) = 0, len(bands) = 1 or bands[2].measure = 'months')
            as is_plain,
        kind,
        (md5_number(concat_ws(
            '|', rule, bands, other_bands, source, release_id, later_source, later_release_id, is_date_certain, doubt
        )) >> 65)::bigint as content_id,
        {{ rectangle() }}
    from {{ this_batch(ref('int_band_periods')) }} as banded
    union all by name
    select product_id, 'delisted_on' as rule, valid_from::varchar as value, {{ rectangle() }}
    from {{ this_batch(ref('int_listings')) }}
    where not is_listed and not {{ is_pulled('source') }}
),

-- Most of a product's rules start and end together, which leaves far fewer rectangles to overlay.
together as materialized (
    select
        product_id as key_id,
        {{ rectangle() }},
        row_number() over (order by product_id, {{ rectangle() }}) as fact_id,
        list(rule) as rules,
        list(struct_pack(value, source, release_id, is_date_certain, doubt, other_release_id, is_plain)) as held,
        bit_xor(content_id) filter (kind = 'ticks') as ticks_id,
        bit_xor(content_id) filter (kind = 'blocks') as blocks_id
    from held
    group by product_id, {{ rectangle() }}
)

select
    tiles.key_id as product_id,
    flatten(list(together.rules)) as rules,
    flatten(list(together.held)) as held,
    bit_xor(together.ticks_id) as tick_bands_id,
    bit_xor(together.blocks_id) as block_bands_id,
    {{ rectangle('tiles') }}
from (select *, unnest(fact_ids) as fact_id from ({{ overlay('together') }})) as tiles
inner join together on tiles.fact_id = together.fact_id
group by tiles.key_id, {{ rectangle('tiles') }}
