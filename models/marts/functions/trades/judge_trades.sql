-- One row per trade, with a verdict for each rule and the reason for any that is not a pass.
-- `trades` names a table of trade_number, product_id, traded_at (Frankfurt's clock), has_time, price, quantity,
-- channel, expiry_month, expiry_day and strike. `periods` names a table made from product_periods.
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

with given as (
    select
        *,
        traded_at::date as trade_day,
        case when has_time then traded_at::time end as clock,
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
        case
            when given.is_book then {{ tick_at('terms', 'given.price') }}
            else terms.base_tick
        end as tick,
        -- With no expiry, the block size is one of two.
        {{ block_size_at('terms', 'given.channel', 'coalesce(given.term_months, 0)') }} as block_size,
        {{ block_size_at('terms', 'given.channel', 'coalesce(given.term_months, 9999)') }} as other_block_size,
        {{ phase_at('terms', 'given.clock', 'days.is_trading_day') }} as phase,
        case
            when given.is_book then phase = 'continuous'
            else {{ is_off_book_open_at('terms', 'given.clock', 'days.is_trading_day') }}
        end as is_open,
        case
            when given.is_book and given.expiry_day = given.trade_day then {{ last_day_close_at('terms', 'given.trade_day') }}
        end as last_day_close,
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
            when not case when is_book then is_book_tick_certain else is_listing_certain end then {{ outcome('date uncertain') }}
            when price % tick = 0 then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as tick_outcome,
        case
            when is_book then {{ outcome('not_applicable') }}
            when block_size is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when abs(quantity) >= greatest(block_size, other_block_size) then {{ outcome('pass') }}
            when abs(quantity) >= least(block_size, other_block_size) then {{ outcome('needs more input') }}
            else {{ outcome('fail') }}
        end as block_size_outcome,
        case
            when is_open is null and not has_time then {{ outcome('needs more input') }}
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
        case case when is_listed then tick_outcome end
            {{ when_unknown('the tick') }}
            when {{ outcome('fail') }}
                then concat('the price is not a multiple of the tick ', {{ decimal_text('tick') }})
        end,
        case case when is_listed then block_size_outcome end
            {{ when_unknown('the minimum block size') }}
            when {{ outcome('needs more input') }} then 'the minimum block size depends on the expiry, which is not given'
            when {{ outcome('fail') }}
                then concat('the quantity is under the minimum block size of ', least(block_size, other_block_size))
        end,
        case case when is_listed then hours_outcome end
            {{ when_unknown('the schedule of trading hours') }}
            when {{ outcome('needs more input') }} then 'the hours cannot be judged without a time of day'
            when {{ outcome('fail') }} then
                case
                    when not is_trading_day then 'outside trading hours: Eurex is closed all day'
                    when is_open then concat('outside trading hours: the last trading day ends at ', last_day_close)
                    when is_book then concat('outside continuous trading hours: the phase is ', phase)
                    else 'outside off-book trading hours'
                end
        end,
        case case when is_listed then max_term_outcome end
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
    case when is_book then book_releases else off_book_releases end as releases
from outcomes
