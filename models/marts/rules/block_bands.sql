-- One row per set of block sizes, instrument, channel and band of terms or of expiry ranks.
{{ after_gate() }}

with sets as materialized (
    select distinct on (block_bands_id) * from {{ ref('int_product_bands') }}
    where block_bands_id is not null
),

claims as (
    {% for channel in var('rule_columns').channel %}
        select
            block_bands_id,
            '{{ channel }}' as channel,
            annex_{{ channel }} as claim
        from sets
        where annex_{{ channel }} is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

annex_sizes as (
    select
        *,
        if(claim['doubt'] is null, {{ positive("claim['short']") }}, null) as short_size,
        if(claim['doubt'] is null, {{ positive("claim['long']") }}, null) as long_size,
        short_size is not null and (claim['long'] is null or long_size is not null) as has_every_size,
        unnest(if(claim['long'] is null, [false], [false, true])) as is_long
    from claims
),

t7_sizes as (
    select
        * replace (
            if(doubt is null, smallest_size, null) as smallest_size,
            if(doubt is null, largest_size, null) as largest_size
        )
    from {{ ref('int_t7_blocks') }}
),

t7_bands as (
    select
        * replace (nullif(above, 0) as above),
        if(count(smallest_size) over any_expiry = count(*) over any_expiry, min(smallest_size) over any_expiry, null)
            as smallest_of_any,
        if(count(largest_size) over any_expiry = count(*) over any_expiry, max(largest_size) over any_expiry, null)
            as largest_of_any
    from t7_sizes
    window any_expiry as (partition by set_id, instrument, channel)
)

select
    block_bands_id,
    'simple' as instrument,
    channel,
    'months' as measure,
    if(is_long, {{ var('long_term_above_months') }}, null) as above,
    if(is_long or claim['long'] is null, null, {{ var('long_term_above_months') }}) as up_to,
    if(is_long, long_size, short_size) as smallest_size,
    smallest_size as largest_size,
    if(has_every_size, least(short_size, long_size), null) as smallest_of_any,
    if(has_every_size, greatest(short_size, long_size), null) as largest_of_any,
    claim['source'] as source,
    claim['release_id'] as release_id,
    claim['is_certain'] as is_date_certain,
    claim['doubt'] as doubt
from annex_sizes
union all by name
select
    sets.block_bands_id,
    blocks.* exclude (set_id),  -- noqa: AM04
    'rank' as measure,
    't7_block_sizes' as source,
    true as is_date_certain
from sets
inner join t7_bands as blocks on sets.t7_set_id = blocks.set_id
anti join claims
    on
        sets.block_bands_id = claims.block_bands_id
        and blocks.channel = claims.channel
        and blocks.instrument = 'simple'
order by block_bands_id, instrument, channel, above nulls first
