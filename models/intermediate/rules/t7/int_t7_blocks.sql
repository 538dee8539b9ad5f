-- One row per set, instrument, channel and band of expiry ranks, with the block sizes that may apply. T7 does not say
-- which contracts are primary, so either of a profile's sizes may.
with profiles as materialized (
    select
        set_id, instrument, channel,
        {{ positive('min_lot_size') }} as primary_size,
        {{ positive('min_lot_size_non_primary') }} as other_size,
        greatest(min_expiry_rank, 1) - 1 as rank_above,
        lead(rank_above) over (partition by set_id, instrument_type, t7_channel, channel order by min_expiry_rank)
            as rank_up_to
    from {{ ref('int_t7_set_rows') }}
    where source = 't7_block_sizes'
    qualify max(min_lot_size) over (partition by set_id, instrument, channel) > 0
),

-- The first rank has a band even where no profile starts at it.
starts as (
    select distinct set_id, instrument, channel, unnest([0, rank_above]) as start from profiles
)

select
    starts.set_id,
    starts.instrument,
    starts.channel,
    nullif(starts.start, 0) as start,
    if(count(profiles.primary_size) = count(*), min(profiles.primary_size), null) as primary_size,
    if(
        count(profiles.primary_size) = count(*),
        list_sort(list_distinct(list(profiles.primary_size) || list(profiles.other_size))), [null]
    ) as sizes
from starts
left join profiles
    on
        starts.set_id = profiles.set_id and starts.instrument = profiles.instrument
        and starts.channel = profiles.channel
        and starts.start >= profiles.rank_above and coalesce(starts.start < profiles.rank_up_to, true)
group by starts.set_id, starts.instrument, starts.channel, starts.start
