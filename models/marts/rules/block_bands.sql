-- One row per set of block sizes, instrument, channel and band of terms or of expiry ranks. In a contested band, the
-- sizes of both readings are possible.
-- noqa: disable=LT09
{{ after_gate() }}

with readings as materialized (
    select * replace (coalesce(measure, if({{ is_pulled('source') }}, 'rank', 'months')) as measure)
    from ({{ bands_of_sets('blocks', 'block_bands_id') }})
),

-- A term says nothing of a rank, so any of the other reading's bands may then apply.
bands as (
    select
        held.* exclude (sizes),
        greatest(held.start, if(held.measure = other.measure, other.start, null)) as above,
        least(held.next_start, if(held.measure = other.measure, other.next_start, null)) as up_to,
        if(held.is_contested, held.sizes || coalesce(other.sizes, [null]), held.sizes)::integer[] as sizes
    from readings as held
    left join readings as other
        on
            other.is_other and held.block_bands_id = other.block_bands_id
            and held.instrument = other.instrument and held.channel = other.channel
            and (
                held.measure != other.measure
                or (coalesce(held.start < other.next_start, true) and coalesce(other.start < held.next_start, true))
            )
    where not held.is_other
),

bounded as (
    select
        block_bands_id, instrument, channel, measure, above, up_to, source, release_id, is_date_certain, doubt,
        other_release_id,
        if(bool_and(list_count(sizes) = len(sizes)), min(list_min(sizes)), null) as smallest_size,
        if(smallest_size is null, null, max(list_max(sizes))) as largest_size
    from bands
    group by
        block_bands_id, instrument, channel, measure, above, up_to, source, release_id, is_date_certain, doubt,
        other_release_id
)

select
    block_bands_id,
    instrument,
    channel,
    measure,
    above::integer as above,
    up_to::integer as up_to,
    smallest_size,
    largest_size,
    if(count(smallest_size) over any_expiry = count(*) over any_expiry, min(smallest_size) over any_expiry, null)
        as smallest_of_any,
    if(count(largest_size) over any_expiry = count(*) over any_expiry, max(largest_size) over any_expiry, null)
        as largest_of_any,
    source,
    release_id,
    is_date_certain,
    doubt,
    other_release_id
from bounded
window any_expiry as (partition by block_bands_id, instrument, channel)
order by block_bands_id, instrument, channel, above nulls first
