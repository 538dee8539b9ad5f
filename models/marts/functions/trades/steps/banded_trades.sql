-- One row per trade, with the start of its product's period, and the bands that hold its price, expiry and strike.
-- noqa: disable=LT02
{% set bucket_days = 512 %}

with _rulebook_span as (
    select min(trade_day) as first_day, max(trade_day) as final_day from {{ ref('trade_days') }}
),

-- A trade is compared only with those of its product's periods that reach into the same few hundred days.
terms as materialized (
    select
        held.product_id, held.valid_from, held.valid_to, held.tick_bands_id, held.block_bands_id,
        case
            when held.trading_group_id in (select group_id from {{ table_ref('strike_groups_history') }})
                then held.trading_group_id
        end as grid_group_id,
        unnest(generate_series(
            (greatest(held.valid_from, span.first_day) - span.first_day) // {{ bucket_days }},
            (least(held.valid_to, span.final_day) - span.first_day) // {{ bucket_days }}
        )) as bucket
    from query_table(periods) as held
    inner join _rulebook_span as span on held.valid_to > span.first_day and held.valid_from <= span.final_day
),

days as (
    select
        trade_days.trade_day, trade_days.grid_day,
        (trade_days.trade_day - span.first_day) // {{ bucket_days }} as bucket
    from {{ ref('trade_days') }} as trade_days
    cross join _rulebook_span as span
),

grids as (
    select distinct product_id, grid_group_id from terms
    where grid_group_id is not null
),

struck as (
    select distinct
        grids.grid_group_id, trades.strike, datediff('month', trades.trade_day, trades.expiry) as term_months,
        days.grid_day
    from {{ ref('keyed_trades') }} as trades
    inner join grids on trades.product_id = grids.product_id
    inner join days on trades.trade_day = days.trade_day
    where trades.strike is not null
),

-- Asked here, of a few narrow rows. Beside the other rules, its subquery would hold every wide row in memory.
strikes as (
    select
        struck.*,
        {{ macro_ref('strike_interval') }}(
            struck.grid_group_id, struck.strike, struck.term_months, struck.grid_day, asked.asked_instant
        ) as strike_step
    from {{ asked(none) }}
    cross join struck
),

-- In the type of a trade's price. A tick that is too large for it is no tick.
ticks as (
    select
        bands.* replace (
            {% for column in ['tick_size', 'finest_tick', 'coarsest_tick'] %}
                try_cast(bands.{{ column }} as decimal(18, 9)) as {{ column }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        {{ price_bounds('bands') }}, {{ lane('bands.instrument', 'bands.channel') }} as lane,
        bands.source = 't7_tick_rules' as is_of_tick_rules, bands.source = 't7_block_sizes' as is_of_profiles,
        -- An annex has one tick, which stands in for the off-book step.
        {{ origin_of('bands.source') }} != 'annex'
        and (bands.coarsest_tick is not null or bands.possible_ticks is not null or bands.doubt is not null)
            as is_step_given
    from {{ table_ref('tick_bands') }} as bands
)

select
    trades.*, contracts.* exclude (list_id, trade_day, expiry, is_month, is_month_after), terms.valid_from,
    strikes.strike_step, ticks.tick_size as tick, ticks.finest_tick as finest_band_tick, ticks.coarsest_tick,
    {{ is_on_ticks('trades.price', 'ticks') }} as is_on_tick,
    {{ is_on_ticks('trades.price', 'book_ticks') }} as is_on_book_tick,
    ticks.is_date_certain as is_tick_certain, ticks.is_of_tick_rules, ticks.is_of_profiles,
    book_ticks.is_of_tick_rules as is_book_of_tick_rules,
    {% for column in ['release_id', 'doubt', 'other_release_id'] %}
        ticks.{{ column }} as tick_band_{{ column }}, book_ticks.{{ column }} as book_band_{{ column }},
        blocks.{{ column }} as block_band_{{ column }},
    {% endfor %}
    {{ block_size_at('smallest', 'blocks', 'contracts.longest_term', 'contracts') }} as block_size,
    {{ block_size_at('largest', 'blocks', 'contracts.longest_term', 'contracts') }} as other_block_size,
    blocks.is_date_certain as is_block_certain, blocks.measure as block_measure, blocks.up_to as block_up_to
from {{ ref('keyed_trades') }} as trades
left join days on trades.trade_day = days.trade_day
left join terms
    on
        trades.product_id = terms.product_id and days.bucket = terms.bucket
        and trades.trade_day >= terms.valid_from and trades.trade_day < terms.valid_to
left join ticks
    on
        terms.tick_bands_id = ticks.tick_bands_id and trades.lane = ticks.lane
        and {{ holds_price('ticks', 'trades.price') }}
left join {{ ref('trade_contracts') }} as contracts
    on
        trades.list_id = contracts.list_id and trades.trade_day = contracts.trade_day
        and trades.expiry = contracts.expiry and trades.is_month = contracts.is_month
        and trades.is_month_after = contracts.is_month_after
left join {{ table_ref('block_bands') }} as blocks
    on
        case when not trades.is_book then terms.block_bands_id end = blocks.block_bands_id
        and trades.lane = {{ lane('blocks.instrument', 'blocks.channel') }}
        and {{ holds_expiry('blocks', 'contracts.shortest_term', 'contracts') }}
-- Where no off-book step is given, the book's tick can pass a price. A flexible contract is not in the book, and takes
-- the simple instrument's if T7 shows that it trades on this channel.
left join ticks as book_ticks
    on
        case
            when trades.is_book or ticks.is_step_given or (trades.is_flexible and blocks.measure is null) then null
            else terms.tick_bands_id
        end = book_ticks.tick_bands_id
        and book_ticks.channel = 'book' and book_ticks.instrument != 'flexible' and book_ticks.is_date_certain
        and trades.is_strategy = (book_ticks.instrument = 'strategy')
        and {{ holds_price('book_ticks', 'trades.price') }}
left join strikes
    on
        terms.grid_group_id = strikes.grid_group_id and trades.strike = strikes.strike
        and contracts.term_months = strikes.term_months and days.grid_day = strikes.grid_day
