-- One row per set of T7 bands, instrument, channel and band of prices, with the ticks that may apply in it.
-- There can be several: a trade does not say which kind of strategy it is.
{% set highest = '999999999999.999999' %}

with set_rows as (
    select
        * replace (
            -- Spreads trade below zero.
            if(start_price > 0, start_price, -{{ highest }}) as start_price,
            coalesce(end_price, {{ highest }}) as end_price
        )
    from {{ ref('int_t7_set_rows') }}
),

book_steps as (
    select * from set_rows
    where rule = 'tick' and doubt is null and channel = 'book'
),

profile_steps as (
    select * from set_rows
    where rule = 'block' and price_step is not null
),

-- A block profile's own step comes before the tick rules for blocks.
block_rules as (
    select set_rows.* from set_rows
    anti join profile_steps
        on
            set_rows.set_id = profile_steps.set_id
            and set_rows.instrument_type = profile_steps.instrument_type
            and set_rows.channel = profile_steps.channel
    where set_rows.rule = 'tick' and set_rows.doubt is null and set_rows.channel != 'book'
),

steps as (
    select
        *,
        channel as rests_on
    from book_steps
    union all by name
    select
        *,
        channel as rests_on
    from profile_steps
    union all by name
    select
        *,
        channel as rests_on
    from block_rules
    where price_step is not null
    union all by name
    select
        block_rules.* replace (
            greatest(block_rules.start_price, book_steps.start_price) as start_price,
            least(block_rules.end_price, book_steps.end_price) as end_price,
            book_steps.price_step as price_step
        ),
        book_steps.channel as rests_on
    from block_rules
    inner join book_steps
        on block_rules.set_id = book_steps.set_id and block_rules.instrument_type = book_steps.instrument_type
    where block_rules.price_step is null
),

usable as materialized (
    select * from steps
    where price_step > 0 and start_price < end_price
),

bands as (
    select
        *,
        lead(price_from) over (partition by set_id, instrument, channel order by price_from) as price_to
    from (
        select distinct
            set_id,
            instrument,
            channel,
            unnest([start_price, end_price]) as price_from
        from usable
    ) as bounds
),

possible as (
    select
        bands.*,
        list(usable.price_step) as ticks,
        min(usable.rule_table) as source,
        max(usable.release_id) as release_id,
        max(doubts.doubt) as doubt
    from bands
    inner join usable
        on
            bands.set_id = usable.set_id
            and bands.instrument = usable.instrument
            and bands.channel = usable.channel
            and bands.price_from >= usable.start_price
            and bands.price_from < usable.end_price
    left join set_rows as doubts
        on
            usable.set_id = doubts.set_id
            and usable.instrument = doubts.instrument
            and doubts.channel in (usable.channel, usable.rests_on)
            and doubts.rule = 'tick'
            and doubts.doubt is not null
    group by all
)

select
    set_id,
    instrument,
    channel,
    nullif(price_from, -{{ highest }})::decimal(18, 6) as price_from,
    nullif(price_to, {{ highest }})::decimal(18, 6) as price_to,
    {{ tick_bounds('ticks') }},
    source,
    release_id,
    doubt
from possible
