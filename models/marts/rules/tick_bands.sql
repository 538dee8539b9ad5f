-- One row per set of ticks, instrument, channel and band of prices. In a contested band, the ticks of both readings
-- are possible.
{{ after_gate() }}

with readings as (
    select * replace (coalesce(finest_tick, base_tick) as finest_tick) from {{ ref('int_tick_readings') }}
),

bands as (
    select
        held.* replace (  -- noqa: AM04
            greatest(held.price_from, other.price_from) as price_from,
            least(held.price_to, other.price_to) as price_to,
            if(held.doubt is null, held.ticks, held.ticks || coalesce(other.ticks, [null])) as ticks
        ),
        if(held.doubt is null, [held.finest_tick], [held.finest_tick, other.finest_tick]) as finest_ticks
    from readings as held
    left join readings as other
        on
            held.doubt is not null
            and other.is_other
            and held.tick_bands_id = other.tick_bands_id
            and held.instrument = other.instrument
            and held.channel = other.channel
            and coalesce(held.price_from < other.price_to, true)
            and coalesce(other.price_from < held.price_to, true)
    where not held.is_other
),

bounded as (
    select
        * exclude (tick_size, finest_tick, coarsest_tick),
        {{ tick_bounds('ticks') }},
        {{ finest_of('finest_ticks') }} as floor_tick
    from bands
)

select
    tick_bands_id,
    instrument,
    channel,
    price_from::decimal(18, 6) as price_from,
    price_to::decimal(18, 6) as price_to,
    includes_end,
    if(doubt is null, tick_size, null) as tick_size,
    coalesce(finest_tick, floor_tick) as finest_tick,
    coarsest_tick,
    source,
    release_id,
    is_date_certain,
    doubt,
    case
        when list_count(ticks) = len(ticks) and (bounded.finest_tick is null or coarsest_tick is null)
            then list_sort(list_distinct(ticks))
    end as possible_ticks
from bounded
order by tick_bands_id, instrument, channel, price_from nulls first
