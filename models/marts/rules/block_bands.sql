-- One row per set of block sizes, instrument, channel and band of terms or of expiry ranks.
{{ after_gate() }}

with rulings as materialized (
    select
        sets.block_bands_id,
        rulings.*
    from (
        select
            block_bands_id,
            min(set_id) as set_id
        from {{ ref('int_product_rows') }}
        where block_bands_id is not null
        group by block_bands_id
    ) as sets
    inner join {{ ref('int_rulings') }} as rulings on sets.set_id = rulings.set_id
    where rulings.family in ('t7_set_id', 'tes', 'enlight')
),

stated as (
    select
        block_bands_id,
        family as channel,
        bool_or(rule like '%long') as has_long,
        max(value::integer) filter (is_usable and not is_contested and rule not like '%long') as short_size,
        max(value::integer) filter (is_usable and not is_contested and rule like '%long') as long_size,
        short_size is not null and (long_size is not null or not has_long) as has_every_size,
        unnest(arg_min(struct_pack(source, release_id, is_date_certain, doubt), place))  -- noqa: AL03
    from rulings
    where {{ origin_of('source') }} != 't7'
    group by block_bands_id, family
),

winners as (
    select distinct
        block_bands_id,
        family,
        is_settled
    from rulings
    where source = 't7_block_sizes'
),

pulled as (
    select
        sets.block_bands_id,
        blocks.* exclude (set_id, doubt),  -- noqa: AM04
        if(winners.is_settled, null, blocks.doubt) as doubt
    from rulings as sets
    inner join {{ ref('int_t7_blocks') }} as blocks on sets.rule = 't7_set_id' and sets.value = blocks.set_id
    left join winners
        on
            sets.block_bands_id = winners.block_bands_id
            and blocks.channel = winners.family
            and blocks.instrument = 'simple'
    where blocks.instrument != 'simple' or winners.family is not null
),

sizes as (
    select
        * replace (
            nullif(above, 0) as above,
            if(doubt is null, smallest_size, null) as smallest_size,
            if(doubt is null, largest_size, null) as largest_size
        )
    from pulled
)

select
    block_bands_id,
    'simple' as instrument,
    channel,
    'months' as measure,
    if(is_long, {{ var('long_term_above_months') }}, null) as above,
    if(is_long or not has_long, null, {{ var('long_term_above_months') }}) as up_to,
    if(is_long, long_size, short_size) as smallest_size,
    smallest_size as largest_size,
    if(has_every_size, least(short_size, long_size), null) as smallest_of_any,
    if(has_every_size, greatest(short_size, long_size), null) as largest_of_any,
    source,
    release_id,
    is_date_certain,
    doubt
from stated
inner join (values (false), (true)) as terms (is_long) on stated.has_long or not terms.is_long
union all by name
select
    *,  -- noqa: AM04
    if(count(smallest_size) over any_expiry = count(*) over any_expiry, min(smallest_size) over any_expiry, null)
        as smallest_of_any,
    if(count(largest_size) over any_expiry = count(*) over any_expiry, max(largest_size) over any_expiry, null)
        as largest_of_any,
    'rank' as measure,
    't7_block_sizes' as source,
    true as is_date_certain
from sizes
window any_expiry as (partition by block_bands_id, instrument, channel)
order by block_bands_id, instrument, channel, above nulls first
