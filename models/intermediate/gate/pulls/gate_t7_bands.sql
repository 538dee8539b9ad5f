-- One row per version of a T7 block size, and per tick rule and stretch of days in which its neighbours stand still.

with ticks as (
    select
        *,
        concat_ws(' ', product_id, instrument_type, trade_type) as ladder
    from ({{ current_versions('t7_tick_rules') }})
),

boundaries as (
    select
        ladder,
        unnest([valid_from, valid_to]) as boundary
    from ticks
),

periods as (
    {{ periods_between('boundaries', 'ladder') }}
),

neighbours as (
    select
        ticks.* replace (periods.valid_from as valid_from, periods.valid_to as valid_to),
        lag(ticks.start_price) over by_price is null as is_lowest,
        lead(ticks.start_price) over by_price as next_start
    from ticks
    inner join periods on ticks.ladder = periods.ladder and {{ periods_overlap('ticks', 'periods') }}
    window by_price as (partition by ticks.ladder, periods.valid_from order by ticks.start_price)
)

select
    rule_table,
    product_id,
    release_id,
    valid_from,
    valid_to,
    concat_ws(' ', instrument_type, trade_type, 'from', {{ decimal_text('start_price') }}) as band,
    price_step,
    case
        when is_lowest and start_price > 0 then 'a gap below it'
        when end_price <= start_price then 'an end that is not after its start'
        when next_start is not null and (end_price is distinct from next_start) then 'a gap or overlap above it'
    end as flaw,
    case
        when {{ in_our_words('instrument_type', 'instrument_type') }} is null then instrument_type
        when {{ in_our_words('trade_type', 'trade_type') }} is null then trade_type
    end as unknown_word
from neighbours
union all by name
select
    rule_table,
    product_id,
    release_id,
    valid_from,
    valid_to,
    concat_ws(' ', instrument_type, tes_type, 'from rank', min_expiry_rank) as band,
    min_lot_size,
    off_book_tick,
    case
        when {{ in_our_words('instrument_type', 'instrument_type') }} is null then instrument_type
    end as unknown_word
from ({{ current_versions('t7_block_sizes') }})
