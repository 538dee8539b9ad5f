-- One row per set of block sizes, instrument, channel, reading and band of terms or of expiry ranks. Contested sizes
-- have two readings: our last word, and the other.
with samples as (
    select block_bands_id, min(set_id) as set_id from {{ ref('int_product_rows') }}
    where block_bands_id is not null
    group by block_bands_id
),

rulings as materialized (
    select sets.block_bands_id, rulings.* from samples as sets
    inner join {{ ref('int_rulings') }} as rulings on sets.set_id = rulings.set_id
    where rulings.family in ('t7_set_id', 'tes', 'enlight')
),

stated as (
    select
        *, unnest(if(is_contested, [false, true], [false])) as is_other,
        if(is_other, other_value, value)::integer as size
    from rulings
    where {{ origin_of('source') }} != 't7'
),

sizes as (
    select
        block_bands_id, family as channel, is_other, bool_or(rule like '%long') as has_long,
        max(size) filter (size > 0 and rule not like '%long') as short_size,
        max(size) filter (size > 0 and rule like '%long') as long_size,
        unnest(arg_min(struct_pack(source, release_id, is_date_certain, doubt), place))  -- noqa: AL03
    from stated
    group by block_bands_id, family, is_other
),

winners as (
    select distinct block_bands_id, family, is_settled from rulings
    where source = 't7_block_sizes'
)

select
    block_bands_id, 'simple' as instrument, channel, is_other, 'months' as measure,
    if(is_long, {{ var('long_term_above_months') }}, null) as above,
    if(is_long or not has_long, null, {{ var('long_term_above_months') }}) as up_to,
    if(is_long, long_size, short_size) as smallest_size, smallest_size as largest_size,
    source, release_id, is_date_certain, doubt
from sizes
inner join (values (false), (true)) as terms (is_long) on sizes.has_long or not terms.is_long
union all by name
-- T7's bands count where they win, and wherever no document can speak.
select
    sets.block_bands_id, blocks.instrument, blocks.channel, blocks.is_other, 'rank' as measure,
    nullif(blocks.above, 0) as above, blocks.up_to, blocks.smallest_size, blocks.largest_size,
    't7_block_sizes' as source, blocks.release_id, true as is_date_certain,
    if(winners.is_settled, null, blocks.doubt) as doubt
from rulings as sets
inner join {{ ref('int_t7_blocks') }} as blocks on sets.rule = 't7_set_id' and sets.value = blocks.set_id
left join winners
    on sets.block_bands_id = winners.block_bands_id and blocks.channel = winners.family and blocks.instrument = 'simple'
where winners.family is not null or blocks.instrument != 'simple' or blocks.channel not in ('tes', 'enlight')
