-- One row per trade, beside the tick, block size, hours and strike step that apply to it.
-- `trades` names a table of trade_number, product_id, traded_at (Frankfurt's clock), has_time, price, quantity,
-- channel, expiry_month, expiry_day and strike. `periods` names a table made from product_periods.
-- The linter takes the macro's parameters for columns.
-- noqa: disable=AM04,RF02,RF03
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

with given as not materialized (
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
    from (select distinct trade_day from given) as traded
),

joined as (
    select
        given.*,
        days.is_trading_day,
        days.grid_day,
        terms.* exclude (product_id)
    from given
    left join days on given.trade_day = days.trade_day
    left join query_table(periods) as terms
        on
            given.product_id = terms.product_id
            and given.trade_day >= terms.valid_from
            and given.trade_day < terms.valid_to
)

select
    *,
    {{ local_ref('strike_interval') }}(trading_group_id, strike, term_months, grid_day, known_at) as strike_step,
    -- Whether premium thresholds bind off-book trades is not on record, so those are held to the base tick.
    case when is_book then {{ tick_at('joined', 'price') }} else base_tick end as tick,
    case when is_book then is_book_tick_certain else is_listing_certain end as is_tick_certain,
    -- With no expiry, the block size is one of two.
    {{ block_size_at('joined', 'channel', 'coalesce(term_months, 0)') }} as block_size,
    {{ block_size_at('joined', 'channel', 'coalesce(term_months, 9999)') }} as other_block_size,
    {{ phase_at('joined', 'clock', 'is_trading_day') }} as phase,
    case
        when is_book then phase = 'continuous'
        else {{ is_off_book_open_at('joined', 'clock', 'is_trading_day') }}
    end as is_open,
    case
        when is_book and expiry_day = trade_day then {{ last_day_close_at('joined', 'trade_day') }}
    end as last_day_close,
    is_listed and is_listing_certain and (term_months < 0 or expiry_day < trade_day) as is_expired
from joined
