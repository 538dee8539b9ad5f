-- One row per set of ticks, instrument, channel, reading and band of prices. A contested ladder has two readings: our
-- last word, and the other.
with samples as (
    select tick_bands_id, min(set_id) as set_id from {{ ref('int_product_rows') }}
    where tick_bands_id is not null
    group by tick_bands_id
),

rulings as materialized (
    select
        sets.tick_bands_id, rulings.*, {{ origin_of('rulings.source') }} = 't7' as is_pulled,
        case rulings.family
            when 'tick' then 'book' when 'off_book_tick' then 'tes' when 'enlight_tick' then 'enlight'
        end as channel
    from samples as sets
    inner join {{ ref('int_rulings') }} as rulings on sets.set_id = rulings.set_id
    where rulings.family in ('t7_set_id', 'base_tick', 'tick', 'off_book_tick', 'enlight_tick')
),

-- With no word on the book's tick, the base tick is only its finest.
stated as (
    select
        * replace (coalesce(channel, 'book') as channel),
        unnest(if(is_contested, [false, true], [false])) as is_other,
        try_cast(if(is_other, other_value, value) as decimal(18, 6)) as number
    from rulings
    qualify
        not is_pulled
        and (rulings.channel is not null or not bool_or(family = 'tick') over (partition by tick_bands_id))
),

ladders as (
    select
        tick_bands_id, channel, is_other,
        bool_or(rule not in ('tick_size', 'off_book_tick', 'enlight_tick', 'base_tick')) as has_thresholds,
        max(number) filter (rule in ('tick_size', 'off_book_tick', 'enlight_tick') and number > 0) as tick,
        {% for column in ['threshold', 'tick_above', 'threshold_2', 'tick_above_2'] %}
            max(number) filter (rule = '{{ column }}') as {{ column }},
        {% endfor %}
        unnest(arg_min(struct_pack(source, release_id, is_date_certain, doubt), place))  -- noqa: AL03
    from stated
    group by tick_bands_id, channel, is_other
),

-- A threshold row that is incomplete, or does not ascend, leaves several ticks possible.
bands as (
    select
        *, {{ positive('tick_above') }} as second_tick, {{ positive('tick_above_2') }} as third_tick,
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
    select distinct tick_bands_id, channel, is_settled from rulings
    where is_pulled
)

select
    bands.tick_bands_id, 'simple' as instrument, bands.channel, bands.is_other, bands.band[1] as price_from,
    bands.band[2] as price_to, true as includes_end, bands.band[3] as ticks, {{ tick_bounds('bands.band[3]') }},
    {{ positive('if(bands.is_other and base.is_contested, base.other_value, base.value)::decimal(18, 6)') }}
        as base_tick,
    bands.source, bands.release_id, bands.is_date_certain, bands.doubt
from bands
left join rulings as base
    on
        bands.tick_bands_id = base.tick_bands_id and base.rule = 'base_tick' and bands.source != 'product_specs'
        and (not base.is_contested or bands.doubt is not null)
where coalesce(bands.band[1] < bands.band[2], true)
union all by name
-- T7's bands count where they win, and wherever no document can speak.
select
    sets.tick_bands_id, ticks.* exclude (set_id, doubt), false as includes_end, true as is_date_certain,
    if(winners.is_settled, null, ticks.doubt) as doubt
from rulings as sets
inner join {{ ref('int_t7_ticks') }} as ticks on sets.rule = 't7_set_id' and sets.value = ticks.set_id
left join winners
    on sets.tick_bands_id = winners.tick_bands_id and ticks.channel = winners.channel and ticks.instrument = 'simple'
where winners.channel is not null or ticks.instrument != 'simple' or ticks.channel not in ('book', 'tes', 'enlight')
