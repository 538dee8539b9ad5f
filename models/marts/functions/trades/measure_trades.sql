-- One row per trade, beside the tick, block size, hours and strike step that apply to it.
-- The caller's own columns come last, and gain a suffix where we have the name.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

with _rulebook_periods as (
    select * from query_table(periods)
),

measured as (
    select
        trades.given.{{ trade_columns() | join(', trades.given.') }},
        trades.trade_day, trades.clock, trades.is_book, trades.term_months, trades.is_trading_day, trades.grid_day,
        terms.* exclude (product_id),
        trades.strike_step, trades.tick, trades.is_tick_certain, trades.block_size, trades.other_block_size,
        {{ phase_at('terms', 'trades.clock', 'trades.is_trading_day', 'trades') }} as phase, trades.is_open,
        case when trades.is_last_day and trades.last_day_doubt is null then trades.latest_last_day_end end
            as last_day_close,
        trades.is_expired, trades.instrument::varchar as instrument,
        unnest(trades.others)  -- noqa: AL03
    from {{ ref('weighed_trades') }} as trades
    left join _rulebook_periods as terms
        on trades.product_id = terms.product_id and trades.valid_from = terms.valid_from
)

select * exclude (_rulebook_none) from measured
