-- One row per set, instrument, channel and band of prices, with the ticks that may apply. There can be several, since a
-- trade does not say which kind of strategy or of EFP it is. Of strategies, the calendar spread is the primary one.
{% set highest = '999999999999.999999' %}

with set_rows as (
    select
        set_id, source, instrument, channel, instrument_type, price_step,
        instrument != 'strategy' or {{ in_our_words('instrument_type', 'calendar_spread') }} is not null as is_primary,
        -- Spreads trade below zero.
        if(start_price > 0, start_price, -{{ highest }}) as start_price,
        coalesce(end_price, {{ highest }}) as end_price
    from {{ ref('int_t7_set_rows') }}
),

book_rules as (
    select * from set_rows
    where channel = 'book'
),

profiles as (
    select * from set_rows
    where source = 't7_block_sizes'
),

-- A block profile's own step comes before the tick rules for blocks.
block_rules as (
    select set_rows.* from set_rows
    anti join profiles
        on
            set_rows.set_id = profiles.set_id and set_rows.instrument_type = profiles.instrument_type
            and set_rows.channel = profiles.channel and profiles.price_step is not null
    where set_rows.source = 't7_tick_rules' and set_rows.channel != 'book'
),

steps as (
    select * from book_rules
    union all
    select * from block_rules
    where price_step is not null
    union all
    -- A tick rule for blocks that has no step takes the book's.
    select
        block_rules.* replace (
            greatest(block_rules.start_price, book_rules.start_price) as start_price,
            least(block_rules.end_price, book_rules.end_price) as end_price,
            book_rules.price_step as price_step
        )
    from block_rules
    inner join book_rules
        on block_rules.set_id = book_rules.set_id and block_rules.instrument_type = book_rules.instrument_type
    where block_rules.price_step is null
    union all
    -- A profile that has no step could have any, and so the step of another kind does not decide.
    select profiles.* from profiles
    anti join block_rules
        on
            profiles.set_id = block_rules.set_id and profiles.instrument_type = block_rules.instrument_type
            and profiles.channel = block_rules.channel
),

usable as materialized (
    select * from steps
    where coalesce(price_step > 0, source = 't7_block_sizes') and start_price < end_price
    qualify count(price_step) over (partition by set_id, instrument, channel) > 0
),

starts as (
    select distinct set_id, instrument, channel, unnest([-{{ highest }}, start_price, end_price]) as start from usable
)

select
    starts.set_id,
    starts.instrument,
    starts.channel,
    nullif(starts.start, -{{ highest }})::decimal(18, 6) as start,
    list_sort(list(distinct usable.price_step)) as sizes,
    case
        when len(list(distinct usable.price_step) filter (usable.is_primary)) = 1
            then min(usable.price_step) filter (usable.is_primary)
    end as primary_size,
    min(usable.source) as source
from starts
left join usable
    on
        starts.set_id = usable.set_id and starts.instrument = usable.instrument and starts.channel = usable.channel
        and starts.start >= usable.start_price and starts.start < usable.end_price
where starts.start < {{ highest }}
group by starts.set_id, starts.instrument, starts.channel, starts.start
