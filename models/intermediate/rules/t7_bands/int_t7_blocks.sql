-- One row per set of T7 bands, instrument, channel and band of expiry ranks, with the block sizes that may apply.
with set_rows as (
    select * from {{ ref('int_t7_set_rows') }}
    where rule = 'block'
),

profiles as materialized (
    select
        *,
        greatest(min_expiry_rank, 1) - 1 as rank_above,
        lead(rank_above) over (partition by set_id, instrument_type, channel order by min_expiry_rank) as rank_up_to
    from set_rows
    where doubt is null
    qualify max(min_lot_size) over (partition by set_id, instrument, channel) > 0
),

-- The first rank has a band even where no profile starts at it.
bands as (
    select
        *,
        lead(above) over (partition by set_id, instrument, channel order by above) as up_to
    from (
        select distinct
            set_id,
            instrument,
            channel,
            unnest([0, rank_above]) as above
        from profiles
    ) as bounds
),

doubts as (
    select
        set_id,
        instrument,
        channel,
        max(doubt) as doubt
    from set_rows
    group by all
)

select
    bands.*,
    {% for bound, extreme in [('smallest', 'min'), ('largest', 'max')] %}
        case when bool_and(coalesce(profiles.min_lot_size > 0, false)) then {{ extreme }}(profiles.min_lot_size) end
            as {{ bound }}_size,
    {% endfor %}
    max(profiles.release_id) as release_id,
    doubts.doubt
from bands
left join profiles
    on
        bands.set_id = profiles.set_id
        and bands.instrument = profiles.instrument
        and bands.channel = profiles.channel
        and bands.above >= profiles.rank_above
        and coalesce(bands.above < profiles.rank_up_to, true)
inner join doubts
    on bands.set_id = doubts.set_id and bands.instrument = doubts.instrument and bands.channel = doubts.channel
group by all
