-- One row per trade, with a verdict for each rule and the reason for any that is not a pass.
-- `trades` names a table of trade_number, product_id, traded_at (Frankfurt's clock), price, quantity, channel,
-- expiry_month, expiry_day and strike. `periods` names a table made from product_periods.
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

with given as (
    select
        *,
        traded_at::date as trade_day,
        traded_at::time as clock,
        channel = 'book' as is_book,
        datediff('month', traded_at::date, expiry_month) as term_months
    from query_table(trades)
),

strike_changes as (
    {% for model in ['strike_groups_history', 'strike_intervals_history'] %}
        select unnest([valid_from, valid_to]) as changed_on from {{ local_ref(model) }}
        {{ 'union' if not loop.last }}
    {% endfor %}
),

days as (
    select
        traded.trade_day,
        {{ is_trading_day('traded.trade_day') }} as is_trading_day,
        -- Strike grids seldom change, so one day stands for all those until the next change.
        (
            select max(strike_changes.changed_on) from strike_changes
            where strike_changes.changed_on <= traded.trade_day
        ) as grid_day
    from (select distinct given.traded_at::date as trade_day from query_table(trades) as given) as traded
),

measured as (
    select
        given.*,
        days.is_trading_day,
        case
            when given.strike is not null and given.term_months is not null
                then {{ local_ref('strike_interval') }}(
                    terms.trading_group_id, given.strike, given.term_months, days.grid_day, known_at
                )
        end as strike_step,
        terms.* exclude (product_id),
        if(given.is_book, {{ tick_at('terms', 'given.price') }}, terms.base_tick) as tick,
        -- With no expiry, the block size is one of two.
        {{ block_size_at('terms', 'given.channel', 'coalesce(given.term_months, 0)') }} as block_size,
        {{ block_size_at('terms', 'given.channel', 'coalesce(given.term_months, 9999)') }} as other_block_size,
        {{ phase_at('terms', 'given.clock', 'days.is_trading_day') }} as phase,
        if(
            given.is_book,
            phase = 'continuous',
            {{ is_off_book_open_at('terms', 'given.clock', 'days.is_trading_day') }}
        ) as is_open,
        if(
            given.is_book and given.expiry_day = given.trade_day,
            {{ last_day_close_at('terms', 'given.trade_day') }},
            null
        ) as last_day_close,
        terms.is_listed and (given.term_months < 0 or given.expiry_day < given.trade_day) as is_expired
    from given
    left join days on given.trade_day = days.trade_day
    left join query_table(periods) as terms
        on
            given.product_id = terms.product_id
            and given.trade_day >= terms.valid_from
            and given.trade_day < terms.valid_to
),

outcomes as (
    select
        *,
        case
            when is_listed is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when is_listed then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as listing_outcome,
        case
            when tick is null then {{ outcome('not on record') }}
            when not if(is_book, is_book_tick_certain, is_listing_certain) then {{ outcome('date uncertain') }}
            when price % tick = 0 then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as tick_outcome,
        case
            when is_book then {{ outcome('not_applicable') }}
            when block_size is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when abs(quantity) >= greatest(block_size, other_block_size) then {{ outcome('pass') }}
            when abs(quantity) >= least(block_size, other_block_size) then {{ outcome('needs an expiry') }}
            else {{ outcome('fail') }}
        end as block_size_outcome,
        case
            when is_open is null then {{ outcome('not on record') }}
            when not is_hours_certain then {{ outcome('date uncertain') }}
            when is_open and (last_day_close is null or clock < last_day_close) then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as hours_outcome,
        case
            when term_months is null then {{ outcome('not_applicable') }}
            when is_expired then {{ outcome('fail') }}
            when not has_max_term then {{ outcome('not_applicable') }}
            when max_term_months is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when term_months <= max_term_months then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as max_term_outcome
    from measured
)

select
    trade_number,
    {{ verdict('greatest(listing_outcome, tick_outcome, block_size_outcome, hours_outcome, max_term_outcome)') }}
        as verdict,
    {% for rule in ['listing', 'tick', 'block_size', 'hours', 'max_term'] %}
        {{ rule }}_outcome,
        {{ verdict(rule ~ '_outcome') }} as {{ rule }}_verdict,
    {% endfor %}
    nullif(concat_ws(
        '; ',
        case listing_outcome
            {{ when_unknown('the listing') }}
            when {{ outcome('fail') }} then concat('the product was delisted on ', delisted_on)
        end,
        -- Of a product that is not listed, it is enough to say that.
        case if(is_listed, tick_outcome, null)
            {{ when_unknown('the tick') }}
            when {{ outcome('fail') }}
                then concat('the price is not a multiple of the tick ', {{ decimal_text('tick') }})
        end,
        case if(is_listed, block_size_outcome, null)
            {{ when_unknown('the minimum block size') }}
            when {{ outcome('needs an expiry') }} then 'the minimum block size depends on the expiry, which is not given'
            when {{ outcome('fail') }}
                then concat('the quantity is under the minimum block size of ', least(block_size, other_block_size))
        end,
        case if(is_listed, hours_outcome, null)
            {{ when_unknown('the schedule of trading hours') }}
            when {{ outcome('fail') }} then
                case
                    when not is_trading_day then 'outside trading hours: Eurex is closed all day'
                    when is_open then concat('outside trading hours: the last trading day ends at ', last_day_close)
                    when is_book then concat('outside continuous trading hours: the phase is ', phase)
                    else 'outside off-book trading hours'
                end
        end,
        case if(is_listed, max_term_outcome, null)
            {{ when_unknown('the maximum term') }}
            when {{ outcome('fail') }} then
                case
                    when is_expired then 'the contract had expired'
                    else concat('the term of ', term_months, ' months is over the maximum of ', max_term_months)
                end
        end
    ), '') as reasons,
    case
        when strike % strike_step != 0 then concat('the strike is off the grid of ', {{ decimal_text('strike_step') }})
    end as remarks,
    if(is_book, book_releases, off_book_releases) as releases
from outcomes
