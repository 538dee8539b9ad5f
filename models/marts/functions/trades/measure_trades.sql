-- One row per trade, beside the tick, block size, hours and strike step that apply to it.
-- Programs count on the places of these columns. The caller's own come last, and gain a suffix where we have the name.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

{% set first_columns = ['valid_from', 'valid_to'] + term_columns() + ['book_releases', 'off_book_releases'] %}

with _rulebook_periods as (
    select * from query_table(periods)
),

measured as (
    select
        trades.given.{{ trade_columns() | join(', trades.given.') }},
        trades.trade_day, trades.clock, trades.is_book, trades.term_months, trades.is_trading_day, trades.grid_day,
        terms.{{ first_columns | join(', terms.') }},
        trades.strike_step, trades.tick, trades.is_tick_certain, trades.block_size, trades.other_block_size,
        {{ phase_at('terms', 'trades.clock', 'trades.is_trading_day') }} as phase, trades.is_open,
        case when trades.is_last_day and trades.last_day_doubt is null then trades.latest_last_day_end end
            as last_day_close,
        trades.is_expired, trades.instrument::varchar as instrument, trades.is_flexible, trades.is_strategy,
        trades.lane, trades.is_tes,
        case
            when trades.list_id != 0 then struct_pack(
                trades.lowest_rank, trades.highest_rank, last_trading_day := trades.listed_until, trades.has_rolled
            )
        end as place,
        {% for table in ['t7_products', 't7_tick_rules', 't7_block_sizes', 't7_trading_hours', 't7_terms'] %}
            trades.{{ table }}_pulled_on, trades.{{ table }}_next_on,
        {% endfor %}
        trades.is_calendar_open, trades.year_ago,
        terms.* exclude (product_id, {{ (first_columns + later_period_columns()) | join(', ') }}),
        trades.has_closure, trades.closure_release_id, trades.last_trading_day, trades.has_rolled,
        trades.finest_band_tick, trades.coarsest_tick, trades.is_block_certain, trades.block_measure,
        {% for band in ['tick', 'block'] %}
            trades.{{ band }}_band_source, trades.{{ band }}_band_release_id, trades.{{ band }}_band_doubt,
        {% endfor %}
        case
            when not trades.is_flexible and (trades.is_of_tick_rules or trades.is_of_profiles) is not true
                then terms.finest_tick
        end as product_step,
        {% for rule in judged_rules() %}
            trades.{{ rule }}_last_word, trades.is_{{ rule }}_confirmed,
        {% endfor %}
        terms.{{ later_period_columns() | join(', terms.') }},
        unnest(trades.others)  -- noqa: AL03
    from {{ ref('weighed_trades') }} as trades
    left join _rulebook_periods as terms
        on trades.product_id = terms.product_id and trades.valid_from = terms.valid_from
)

select * exclude (_rulebook_none) from measured
