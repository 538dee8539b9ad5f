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

annex_bands as (
    select
        claims.block_bands_id,
        'simple' as instrument,
        claims.channel,
        'months' as measure,
        if(terms.is_long, {{ var('long_term_above_months') }}, null) as above,
        if(terms.is_long or claims.claim['long'] is null, null, {{ var('long_term_above_months') }}) as up_to,
        {{ positive("if(terms.is_long, claims.claim['long'], claims.claim['short'])") }} as smallest_size,
        smallest_size as largest_size,
        claims.claim['source'] as source,
        claims.claim['release_id'] as release_id,
        claims.claim['is_certain'] as is_date_certain,
        claims.claim['doubt'] as doubt
    from claims
    cross join (select unnest([false, true]) as is_long) as terms  -- noqa: ST05
    where not terms.is_long or claims.claim['long'] is not null
),

t7_bands as (
    select
        sets.block_bands_id,
        blocks.* exclude (set_id),
        'rank' as measure,
        't7_block_sizes' as source,
        true as is_date_certain
    from sets
    inner join {{ ref('int_t7_blocks') }} as blocks on sets.t7_set_id = blocks.set_id
    anti join claims
        on
            sets.block_bands_id = claims.block_bands_id
            and blocks.channel = claims.channel
            and blocks.instrument = 'simple'
),

bands as (
    select * from annex_bands
    union all by name
    select * from t7_bands
),

undoubted as (
    select
        * replace (
            if(doubt is null, smallest_size, null) as smallest_size,
            if(doubt is null, largest_size, null) as largest_size
        )
    from bands
)

select
    block_bands_id,
    instrument,
    channel,
    measure,
    if(measure = 'rank', nullif(above, 0), above) as above,
    up_to,
    smallest_size,
    largest_size,
    if(count(smallest_size) over any_expiry = count(*) over any_expiry, min(smallest_size) over any_expiry, null)
        as smallest_of_any,
    if(count(largest_size) over any_expiry = count(*) over any_expiry, max(largest_size) over any_expiry, null)
        as largest_of_any,
    source,
    release_id,
    is_date_certain,
    doubt
from undoubted
window any_expiry as (partition by block_bands_id, instrument, channel)
order by block_bands_id, instrument, channel, above nulls first
