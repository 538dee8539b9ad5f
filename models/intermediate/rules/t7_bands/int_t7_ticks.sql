-- One row per reading of a set of T7 bands, instrument, channel and band of prices, with the ticks that may apply.
-- There can be several: a trade does not say which kind of strategy or of EFP it is.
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

profiles as (
    select * from set_rows
    where rule = 'block' and doubt is null
),

profile_steps as (
    select * from profiles
    where price_step is not null
),

-- A block profile's own step comes before the tick rules for blocks.
block_rules as (
    select set_rows.* from set_rows
    anti join profile_steps
        on
            set_rows.reading_id = profile_steps.reading_id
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
        on block_rules.reading_id = book_steps.reading_id and block_rules.instrument_type = book_steps.instrument_type
    where block_rules.price_step is null
    union all by name
    -- A kind that has no step could have any, and so the step of another kind does not decide.
    select
        profiles.*,
        profiles.channel as rests_on
    from profiles
    anti join block_rules
        on
            profiles.reading_id = block_rules.reading_id
            and profiles.instrument_type = block_rules.instrument_type
            and profiles.channel = block_rules.channel
    where profiles.price_step is null
),

usable as materialized (
    select * from steps
    where coalesce(price_step > 0, rule = 'block') and start_price < end_price
    qualify count(price_step) over (partition by reading_id, instrument, channel) > 0
),

bands as (
    select
        *,
        lead(price_from) over (partition by reading_id, instrument, channel order by price_from) as price_to
    from (
        select distinct
            reading_id,
            set_id,
            is_other,
            instrument,
            channel,
            unnest([start_price, end_price]) as price_from
        from usable
    ) as bounds
),

possible as (
    select
        bands.*,
        list_sort(list(distinct usable.price_step)) as ticks,
        min(usable.rule_table) as source,
        max(usable.release_id) as release_id,
        max(doubts.doubt) as doubt
    from bands
    inner join usable
        on
            bands.reading_id = usable.reading_id
            and bands.instrument = usable.instrument
            and bands.channel = usable.channel
            and bands.price_from >= usable.start_price
            and bands.price_from < usable.end_price
    left join set_rows as doubts
        on
            usable.reading_id = doubts.reading_id
            and usable.instrument = doubts.instrument
            and doubts.channel in (usable.channel, usable.rests_on)
            and doubts.rule = 'tick'
            and doubts.doubt is not null
    group by all
)

select
    set_id,
    is_other,
    instrument,
    channel,
    nullif(price_from, -{{ highest }})::decimal(18, 6) as price_from,
    nullif(price_to, {{ highest }})::decimal(18, 6) as price_to,
    ticks,
    {{ tick_bounds('ticks') }},
    source,
    release_id,
    doubt
from possible
