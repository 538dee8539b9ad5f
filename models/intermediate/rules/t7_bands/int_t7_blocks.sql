-- One row per reading of a set of T7 bands, instrument, channel and band of expiry ranks, with the block sizes that may
-- apply. T7 does not say which contracts are primary, so either of a profile's sizes may.
with set_rows as (
    select * from {{ ref('int_t7_set_rows') }}
    where rule = 'block'
),

profiles as materialized (
    select
        *,
        greatest(min_expiry_rank, 1) - 1 as rank_above,
        lead(rank_above) over (partition by reading_id, instrument_type, t7_channel, channel order by min_expiry_rank)
            as rank_up_to,
        {{ positive('min_lot_size_non_primary') }} as non_primary_size
    from set_rows
    where doubt is null
    qualify max(min_lot_size) over (partition by reading_id, instrument, channel) > 0
),

-- The first rank has a band even where no profile starts at it.
bands as (
    select
        *,
        lead(above) over (partition by reading_id, instrument, channel order by above) as up_to
    from (
        select distinct
            reading_id,
            set_id,
            is_other,
            instrument,
            channel,
            unnest([0, rank_above]) as above
        from profiles
    ) as bounds
),

doubts as (
    select
        reading_id,
        instrument,
        channel,
        max(doubt) as doubt
    from set_rows
    group by all
)

select
    bands.* exclude (reading_id),
    bool_and(coalesce(profiles.min_lot_size > 0, false)) as has_every_size,
    if(has_every_size, min(profiles.min_lot_size), null) as primary_size,
    if(has_every_size, min(least(profiles.min_lot_size, profiles.non_primary_size)), null) as smallest_size,
    if(has_every_size, max(greatest(profiles.min_lot_size, profiles.non_primary_size)), null) as largest_size,
    max(profiles.release_id) as release_id,
    doubts.doubt
from bands
left join profiles
    on
        bands.reading_id = profiles.reading_id
        and bands.instrument = profiles.instrument
        and bands.channel = profiles.channel
        and bands.above >= profiles.rank_above
        and coalesce(bands.above < profiles.rank_up_to, true)
inner join doubts
    on bands.reading_id = doubts.reading_id and bands.instrument = doubts.instrument and bands.channel = doubts.channel
group by bands.set_id, bands.is_other, bands.instrument, bands.channel, bands.above, bands.up_to, doubts.doubt
