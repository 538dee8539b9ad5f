-- One row per set of ticks, instrument, channel and band of prices.
{{ after_gate() }}

with sets as materialized (
    select distinct on (tick_bands_id)
        * replace (
            {% for column in ['tick_below', 'tick_above', 'tick_above_2'] %}
                {{ positive(column) }} as {{ column }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        coalesce(threshold_2, tick_above_2) is not null as has_third_band,
        least(threshold, threshold_2) as lower_threshold,
        greatest(threshold, threshold_2) as upper_threshold
    from {{ ref('int_product_bands') }}
    where tick_bands_id is not null
),

-- A threshold row that is incomplete, or does not ascend, can be read several ways. Each reading gives a tick.
threshold_ticks as (
    select
        tick_bands_id,
        annex_book_tick as claim,
        base_tick,
        unnest(case
            when threshold is null
                then [(null, null, [tick_below, tick_above] || if(has_third_band, [tick_above_2], []))]
            when threshold_2 > threshold
                then [
                    (null, threshold, [tick_below]),
                    (threshold, threshold_2, [tick_above]),
                    (threshold_2, null, [tick_above_2])
                ]
            else [
                (null, lower_threshold, [tick_below]),
                (lower_threshold, upper_threshold, [tick_below, tick_above, tick_above_2]),
                (upper_threshold, null, [tick_above] || if(has_third_band, [tick_above_2], []))
            ]
        end) as band
    from sets
    where has_annex_thresholds
),

annex_ticks as (
    select
        tick_bands_id,
        'book' as channel,
        band[1] as price_from,
        band[2] as price_to,
        band[3] as ticks,
        claim,
        base_tick
    from threshold_ticks
    where coalesce(band[1] < band[2], true)
    union all by name
    select
        tick_bands_id,
        'book' as channel,
        -- With no claim on the book's tick, the base tick is only the finest that it can be.
        [if(annex_book_tick is null, null, base_tick['tick'])] as ticks,
        coalesce(annex_book_tick, {
            'source': base_tick['source'], 'release_id': base_tick['release_id'],
            'is_certain': base_tick['is_certain'], 'doubt': base_tick['doubt']
        }) as claim,
        base_tick
    from sets
    where base_tick is not null and not has_annex_thresholds and t7_book_tick is null
    {% for channel in var('rule_columns').channel %}
        union all by name
        select
            tick_bands_id,
            '{{ channel }}' as channel,
            [base_tick['tick']] as ticks,
            {
                'source': base_tick['source'], 'release_id': base_tick['release_id'],
                'is_certain': base_tick['is_certain'], 'doubt': base_tick['doubt']
            } as claim,
            base_tick
        from sets
        where annex_{{ channel }}_tick is not null
    {% endfor %}
),

annex_bands as (
    select
        tick_bands_id,
        'simple' as instrument,
        channel,
        price_from,
        price_to,
        true as includes_end,
        {{ tick_bounds('ticks') }},
        {{ ruled('base_tick', 'tick') }} as base_tick_size,
        claim['source'] as source,
        claim['release_id'] as release_id,
        claim['is_certain'] as is_date_certain,
        claim['doubt'] as doubt
    from annex_ticks
),

t7_bands as (
    select
        sets.tick_bands_id,
        ticks.* exclude (set_id),
        false as includes_end,
        true as is_date_certain
    from sets
    inner join {{ ref('int_t7_ticks') }} as ticks on sets.t7_set_id = ticks.set_id
    anti join annex_bands
        on
            sets.tick_bands_id = annex_bands.tick_bands_id
            and ticks.instrument = annex_bands.instrument
            and ticks.channel = annex_bands.channel
),

bands as (
    select * from annex_bands
    union all by name
    select * from t7_bands
)

select
    tick_bands_id,
    instrument,
    channel,
    price_from::decimal(18, 6) as price_from,
    price_to::decimal(18, 6) as price_to,
    includes_end,
    if(doubt is null, tick_size, null) as tick_size,
    if(doubt is null, coalesce(finest_tick, base_tick_size), null) as finest_tick,
    if(doubt is null, coarsest_tick, null) as coarsest_tick,
    source,
    release_id,
    is_date_certain,
    doubt
from bands
order by tick_bands_id, instrument, channel, price_from nulls first
