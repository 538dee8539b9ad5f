-- One row per set of ticks, instrument, channel and band of prices. In a contested band, the ticks of both readings
-- are possible.
{{ after_gate() }}

with readings as materialized (
    select
        *,
        -- No tick is finer than an annex's own, whatever thresholds we lack.
        coalesce({{ finest_of('sizes') }}, case
            when {{ origin_of('later_source') }} = 'annex'
                then if(is_other, other_first_size, first_size)::decimal(18, 6)
        end) as finest_size
    from ({{ bands_of_sets('ticks', 'tick_bands_id') }})
),

bands as (
    select
        held.*,
        greatest(held.start, other.start) as price_from,
        least(held.next_start, other.next_start) as price_to,
        if(held.is_contested, held.sizes || coalesce(other.sizes, [null]), held.sizes) as ticks,
        if(held.is_contested, [held.finest_size, other.finest_size], [held.finest_size]) as finest_ticks
    from readings as held
    left join readings as other
        on
            other.is_other and held.tick_bands_id = other.tick_bands_id
            and held.instrument = other.instrument and held.channel = other.channel
            and coalesce(held.start < other.next_start, true) and coalesce(other.start < held.next_start, true)
    -- T7 has no tick for the prices between its bands.
    where not held.is_other and (list_count(held.sizes) > 0 or not {{ is_pulled('held.later_source') }})
),

bounded as (
    select
        *,
        {{ tick_bounds('ticks') }},
        {{ finest_of('finest_ticks') }} as floor_tick
    from bands
)

select
    tick_bands_id,
    instrument,
    channel,
    price_from,
    price_to,
    not {{ is_pulled('later_source') }} as includes_end,
    if(is_contested, null, tick_size) as tick_size,
    coalesce(finest_tick, floor_tick) as finest_tick,
    coarsest_tick,
    case
        when list_count(ticks) = len(ticks) and (bounded.finest_tick is null or coarsest_tick is null)
            then list_sort(list_distinct(ticks))
    end as possible_ticks,
    source,
    release_id,
    is_date_certain,
    doubt,
    other_release_id
from bounded
order by tick_bands_id, instrument, channel, price_from nulls first
