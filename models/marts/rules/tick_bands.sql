-- One row per set of ticks, instrument, channel and band of prices.
{{ after_gate() }}

with rulings as materialized (
    select
        sets.tick_bands_id,
        rulings.*,
        {{ origin_of('rulings.source') }} = 't7' as is_pulled,
        case rulings.family
            when 'tick' then 'book' when 'off_book_tick' then 'tes' when 'enlight_tick' then 'enlight'
        end as channel
    from (
        select
            tick_bands_id,
            min(set_id) as set_id
        from {{ ref('int_product_rows') }}
        where tick_bands_id is not null
        group by tick_bands_id
    ) as sets
    inner join {{ ref('int_rulings') }} as rulings on sets.set_id = rulings.set_id
    where rulings.family in ('t7_set_id', 'base_tick', 'tick', 'off_book_tick', 'enlight_tick')
),

-- What a document says of one channel. With no word on the book's tick, the base tick is only its finest.
ladders as (
    select
        tick_bands_id,
        coalesce(channel, 'book') as channel,
        bool_or(rule not in ('tick_size', 'off_book_tick', 'enlight_tick', 'base_tick')) as has_thresholds,
        max(value::decimal(18, 6)) filter (rule in ('tick_size', 'off_book_tick', 'enlight_tick') and is_usable)
            as tick,
        {% for column in ['threshold', 'tick_above', 'threshold_2', 'tick_above_2'] %}
            max(try_cast(value as decimal(18, 6))) filter (rule = '{{ column }}') as {{ column }},
        {% endfor %}
        unnest(arg_min(struct_pack(source, release_id, is_date_certain, doubt), place))  -- noqa: AL03
    from (
        select * replace (if(rule = 'has_thresholds', null, value) as value) from rulings
        qualify
            not is_pulled and (channel is not null or not bool_or(family = 'tick') over (partition by tick_bands_id))
    ) as stated
    group by tick_bands_id, coalesce(channel, 'book')
),

-- A threshold row that is incomplete, or does not ascend, can be read several ways. Each reading gives a tick.
readings as (
    select
        *,
        {{ positive('tick_above') }} as second_tick,
        {{ positive('tick_above_2') }} as third_tick,
        if(coalesce(threshold_2, tick_above_2) is null, [], [third_tick]) as any_third_tick,
        unnest(case
            when not has_thresholds then [(null, null, [tick])]
            when threshold is null then [(null, null, [tick, second_tick] || any_third_tick)]
            when threshold_2 > threshold
                then [
                    (null, threshold, [tick]), (threshold, threshold_2, [second_tick]),
                    (threshold_2, null, [third_tick])
                ]
            else [
                (null, least(threshold, threshold_2), [tick]),
                (least(threshold, threshold_2), threshold, [tick, second_tick, third_tick]),
                (threshold, null, [second_tick] || any_third_tick)
            ]
        end) as band
    from ladders
),

winners as (
    select distinct
        tick_bands_id,
        channel,
        is_settled
    from rulings
    where is_pulled
),

bands as (
    select
        readings.tick_bands_id,
        'simple' as instrument,
        readings.channel,
        readings.band[1] as price_from,
        readings.band[2] as price_to,
        true as includes_end,
        {{ tick_bounds('readings.band[3]') }},
        base.value::decimal(18, 6) as base_tick,
        readings.source,
        readings.release_id,
        readings.is_date_certain,
        readings.doubt
    from readings
    left join rulings as base
        on
            readings.tick_bands_id = base.tick_bands_id
            and base.rule = 'base_tick'
            and not base.is_contested
            and readings.source != 'product_specs'
    where coalesce(readings.band[1] < readings.band[2], true)
    union all by name
    select
        sets.tick_bands_id,
        ticks.* exclude (set_id, doubt),
        false as includes_end,
        true as is_date_certain,
        if(winners.is_settled, null, ticks.doubt) as doubt
    from rulings as sets
    inner join {{ ref('int_t7_ticks') }} as ticks on sets.rule = 't7_set_id' and sets.value = ticks.set_id
    left join winners
        on
            sets.tick_bands_id = winners.tick_bands_id
            and ticks.channel = winners.channel
            and ticks.instrument = 'simple'
    where ticks.instrument != 'simple' or winners.channel is not null
)

select
    tick_bands_id,
    instrument,
    channel,
    price_from::decimal(18, 6) as price_from,
    price_to::decimal(18, 6) as price_to,
    includes_end,
    if(doubt is null, tick_size, null) as tick_size,
    if(doubt is null, coalesce(finest_tick, base_tick), null) as finest_tick,
    if(doubt is null, coarsest_tick, null) as coarsest_tick,
    source,
    release_id,
    is_date_certain,
    doubt
from bands
order by tick_bands_id, instrument, channel, price_from nulls first
