-- One row per trade of the caller's, in our own words and types. One that cannot be judged has a fault and no product.
-- The caller's columns travel in two structs, so that none can be taken for one of ours.
{% set channels = ['book'] + var('channels') | list %}
{% set instruments = declaration('t7_words').instrument_type.values() | unique | list %}
{% set number = 'try_cast(price as double)' %}

with _rulebook_trades as (
    select
        struct_pack({{ trade_columns() | join(', ') }}) as given,
        struct_pack(*columns(lambda name: lower(name) not in {{ trade_columns() + ['instrument'] }})) as others,
        trade_number, upper(trim(product_id::varchar)) as given_id,
        {{ macro_ref('frankfurt_clock') }}(traded_at) as moment, has_time and typeof(traded_at) != 'DATE' as has_time,
        -- A float's shortest text is the number that was meant.
        case
            when typeof(price) = 'FLOAT' then try_cast(price::varchar as decimal(18, 9))
            when typeof(price) = 'DECIMAL(18,9)' then try_cast(price as decimal(18, 9))
            -- Beyond 15 digits, a difference is binary noise.
            when abs({{ number }} - round({{ number }}, 9)) <= abs({{ number }}) / 1e15
                then try_cast(price as decimal(18, 9))
        end as price,
        abs(try_cast(quantity as decimal(18, 9))) as quantity,
        try_cast(strike as decimal(18, 9)) as strike,
        {{ one_of('channel::varchar', channels) }} as channel,
        {{ one_of('instrument::varchar', instruments) }} as instrument,
        coalesce(expiry_day::date, expiry_month::date) as expiry,
        expiry_day is null and expiry_month is not null as is_month
    from (
        select * from query_table(trades)
        union all by name
        select null::varchar as instrument, null::boolean as _rulebook_none
        where false
    ) as with_optional
),

isins as (
    select
        *, case when len(product_ids) = 1 then product_ids[1] end as product_id,
        case when product_id is null then 'the ISIN is that of ' || array_to_string(product_ids, ' and ') end as fault
    from {{ macro_ref('isin_products') }}(known_at)
),

checked as (
    select
        typed.* exclude (moment, has_time), typed.moment::date as trade_day, isins.product_id as isin_product_id,
        isins.product_isin is not null as is_isin_known,
        case when typed.has_time and isfinite(typed.moment) then typed.moment::time end as clock,
        case
            when typed.given_id is null then 'the product is missing'
            when isfinite(typed.moment) is not true then 'the time is missing'
            when typed.price is null then 'the price is missing, or has too many digits'
            when (typed.quantity % 1 = 0) is not true then 'the quantity is missing, or is no number of contracts'
            when typed.channel is null then 'the channel is not one of {{ channels | join(", ") }}'
            when typed.instrument is null then 'the instrument is not one of {{ instruments | join(", ") }}'
            else isins.fault
        end as fault
    from _rulebook_trades as typed
    left join isins
        on
            case when strlen(typed.given_id) = 12 then typed.given_id end = isins.product_isin
            and typed.moment::date >= isins.valid_from and typed.moment::date < isins.valid_to
)

select * exclude (given_id), case when fault is null then coalesce(isin_product_id, given_id) end as product_id
from checked
