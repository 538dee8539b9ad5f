-- One row per trade, beside the tick, block size, hours and strike step that apply to it.
-- `trades` names a table of trade_number, product_id, traded_at (Frankfurt's clock), has_time, price, quantity,
-- channel, expiry_month, expiry_day, strike and, optionally, instrument. `periods` names one made from product_periods.
-- The linter takes the macro's parameters for columns.
-- noqa: disable=AM04,RF02,RF03,LT02
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

{% set pulled = ['t7_products', 't7_tick_rules', 't7_block_sizes', 't7_trading_hours', 't7_terms'] %}
{% set verdicts = {
    'listing': ['t7_products'], 'tick': pulled[:3], 'block_size': ['t7_block_sizes'], 'hours': ['t7_trading_hours'],
    'max_term': ['t7_terms'],
} %}
{% set first_columns = ['trade_day', 'clock', 'is_book', 'term_months', 'is_trading_day', 'grid_day',
    'valid_from', 'valid_to']
    + term_columns() + ['book_releases', 'off_book_releases'] %}
{% set later_columns = [
    'strike_step', 'tick', 'is_tick_certain', 'block_size', 'other_block_size', 'phase', 'is_open', 'last_day_close', 'is_expired'
] %}

with given as not materialized (
    select
        *,
        coalesce(instrument = 'flexible', false) as is_flexible,
        coalesce(instrument = 'strategy', false) as is_strategy,
        {{ lane("coalesce(instrument, 'simple')", 'channel') }} as lane,
        channel in (
            {{ sql_list(var('channels').items() | selectattr(1, 'eq', 'tes') | map('first') | list) }}
        ) as is_tes,
        traded_at::date as trade_day,
        case when has_time then traded_at::time end as clock,
        channel = 'book' as is_book,
        datediff('month', traded_at::date, expiry_month) as term_months
    -- The union gives the column to a table that lacks it.
    from (
        select * from query_table(trades)
        union all by name
        select null::varchar as instrument
        where false
    ) as trade_rows
),

strike_changes as (
    {% call(source) union_in_pairs([
        ('strike_groups_history', 'true'), ('strike_intervals_history', 'true'), ('doubts_history', "rule_table like 'strike%'")
    ]) %}
        select unnest([valid_from, valid_to]) as changed_on from {{ table_ref(source[0]) }} where {{ source[1] }}
    {% endcall %}
),

pulls as (
    select held.*
    from {{ asked(none) }}
    inner join {{ table_ref('pull_periods') }} as held on {{ is_known('held') }}
),

pull_days as (
    select
        traded.trade_day,
        {% for table in pulled %}
            max(case when pulls.rule_table = '{{ table }}' then pulls.valid_from end) as {{ table }}_pulled_on,
            max(case when pulls.rule_table = '{{ table }}' then pulls.valid_to end)
                as {{ table }}_next_on{{ ',' if not loop.last }}
        {% endfor %}
    from (select distinct trade_day from given) as traded
    left join pulls on traded.trade_day >= pulls.valid_from and traded.trade_day < coalesce(pulls.valid_to, 'infinity')
    group by traded.trade_day
),

days as (
    select
        *,
        {{ is_calendar_open('pull_days.trade_day') }} as is_calendar_open,
        (pull_days.trade_day - interval 1 year)::date as year_ago,
        -- Strike grids seldom change, so one day stands for all those until the next change.
        (
            select max(strike_changes.changed_on) from strike_changes
            where strike_changes.changed_on <= pull_days.trade_day
        ) as grid_day
    from pull_days
),

-- A file's trades mostly span far fewer days than the history does.
periods_in_span as (
    select * from query_table(periods)
    where valid_to > (select min(trade_day) from days) and valid_from <= (select max(trade_day) from days)
),

-- Only a product whose expiries T7 lists has a place to look up.
listed as (
    select traded.product_id, traded.trade_day, {{ expiry_list('held') }} as expiries
    from (
        select distinct
            product_id,
            trade_day
        from given
        where expiry_month is not null and product_id in (select product_id from {{ table_ref('t7_terms_history') }})
    ) as traded
    inner join (
        select held.* from {{ asked(none) }}
        inner join {{ table_ref('expiry_periods') }} as held on {{ is_known('held') }}
    ) as held
        on
            traded.product_id = held.product_id
            and traded.trade_day >= held.valid_from
            and traded.trade_day < coalesce(held.valid_to, 'infinity')
    group by traded.product_id, traded.trade_day
),

placed as (
    select
        given.*,
        case when listed.expiries is not null and given.expiry_month is not null then {{ expiry_place(
            'listed.expiries', 'given.trade_day', "coalesce(given.expiry_day, date_trunc('month', given.expiry_month)::date)",
            'coalesce(given.expiry_day, last_day(given.expiry_month))'
        ) }} end as place
    from given
    left join listed on given.product_id = listed.product_id and given.trade_day = listed.trade_day
),

-- Asked here, of a few narrow rows. Beside the other rules, its subquery would hold every wide row in memory.
strikes as (
    select
        struck.*,
        {{ macro_ref('strike_interval') }}(
            struck.trading_group_id, struck.strike, struck.term_months, struck.grid_day, known_at
        ) as strike_step
    from (
        select distinct
            grids.trading_group_id,
            given.strike,
            given.term_months,
            days.grid_day
        from given
        inner join (
            select distinct
                product_id,
                trading_group_id
            from query_table(periods)
            where trading_group_id in (select group_id from {{ table_ref('strike_groups_history') }})
        ) as grids on given.product_id = grids.product_id
        inner join days on given.trade_day = days.trade_day
        where given.strike is not null
    ) as struck
),

-- In the type of a trade's price. A tick that is too large for it is no tick.
ticks as (
    select
        bands.* replace (
            {% for column in ['tick_size', 'finest_tick', 'coarsest_tick'] %}
                try_cast(bands.{{ column }} as decimal(18, 9)) as {{ column }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        {{ price_bounds('bands') }}
    from {{ table_ref('tick_bands') }} as bands
),

joined as (
    select
        given.*,
        {{ is_trading_day('closure', 'days.is_calendar_open') }} as is_trading_day,
        days.* exclude (trade_day),
        terms.* exclude (product_id),
        strikes.strike_step,
        closure.product_id is not null as has_closure,
        closure.release_id as closure_release_id,
        coalesce(given.place.last_trading_day, given.expiry_day) as last_trading_day,
        given.place.has_rolled,
        ticks.tick_size as tick,
        ticks.finest_tick as finest_band_tick,
        ticks.coarsest_tick,
        ticks.is_date_certain as is_tick_certain,
        {{ block_size_at('smallest', 'blocks', 'given.term_months', 'given.place') }} as block_size,
        {{ block_size_at('largest', 'blocks', 'given.term_months', 'given.place') }} as other_block_size,
        blocks.is_date_certain as is_block_certain,
        blocks.measure as block_measure,
        {% for band in ['tick', 'block'] %}
            {% for column in ['source', 'release_id', 'doubt'] %}
                {{ band }}s.{{ column }} as {{ band }}_band_{{ column }},  -- noqa: CV03
            {% endfor %}
        {% endfor %}
    from placed as given
    left join days on given.trade_day = days.trade_day
    left join periods_in_span as terms
        on
            given.product_id = terms.product_id
            and given.trade_day >= terms.valid_from
            and given.trade_day < terms.valid_to
    left join {{ macro_ref('product_closures') }}(known_at) as closure
        on given.product_id = closure.product_id and given.trade_day = closure.closed_on
    left join strikes
        on
            terms.trading_group_id = strikes.trading_group_id
            and given.strike = strikes.strike
            and given.term_months = strikes.term_months
            and days.grid_day = strikes.grid_day
    left join ticks
        on
            terms.tick_bands_id = ticks.tick_bands_id
            and given.lane = {{ lane('ticks.instrument', 'ticks.channel') }}
            and {{ holds_price('ticks', 'given.price') }}
    left join {{ table_ref('block_bands') }} as blocks
        on
            terms.block_bands_id = blocks.block_bands_id
            and given.lane = {{ lane('blocks.instrument', 'blocks.channel') }}
            and {{ holds_expiry('blocks', 'given.term_months', 'given.place') }}
),

measured as (
    select
        *,
        {{ phase_at('joined', 'clock', 'is_trading_day') }} as phase,
        case
            when is_book then coalesce(
                {{ is_open_at(
                    'joined', 'continuous_from', 'greatest(continuous_until, closing_auction_until)', 'clock', 'is_trading_day'
                ) }},
                case when phase = 'closed' then false end
            )
            else {{ is_off_book_open_at('joined', 'clock', 'is_trading_day') }}
        end as is_open,
        case
            when last_trading_day = trade_day
                then case
                    when is_book then {{ last_day_close_at('joined', 'trade_day') }}
                    else last_day_off_book_until
                end
        end as last_day_close,
        is_listed and is_listing_certain and (term_months < 0 or last_trading_day < trade_day) as is_expired,
        -- The step in T7's list of products can fail a price, where T7 gives nothing closer, and can never pass one.
        case
            when not is_flexible and not starts_with(coalesce(tick_band_source, ''), 't7_') then finest_tick
        end as product_step,
        -- The table that each verdict rests on. Columns that start with _of_ go no further than `weighed`.
        listing_source as _of_listing_table,
        case when price % product_step != 0 then 't7_products' else tick_band_source end as _of_tick_table,
        block_band_source as _of_block_size_table,
        case when is_book and hours_is_pulled or not is_book and off_book_hours_is_pulled then 't7_trading_hours' end
            as _of_hours_table,
        term_source as _of_max_term_table
    from joined
),

-- What the period says of the rule behind each verdict, and the pulls on either side of the trade.
sourced as (
    select
        *,
        {% for part in ['evidence_on', 'carried_from', 'holds_until'] %}
            listing_{{ part }} as _of_listing_{{ part }},
            case
                when _of_tick_table = 't7_products' then listing_{{ part }}
                when is_tes then off_book_tick_{{ part }}
                when not is_book then enlight_tick_{{ part }}
                when tick_source is not null then tick_{{ part }}
                else base_tick_{{ part }}
            end as _of_tick_{{ part }},
            case when is_tes then tes_{{ part }} else enlight_{{ part }} end as _of_block_size_{{ part }},
            case when is_book then hours_{{ part }} else off_book_hours_{{ part }} end as _of_hours_{{ part }},
            term_{{ part }} as _of_max_term_{{ part }},
        {% endfor %}
        {% for rule, tables in verdicts.items() %}
            {% for day in ['pulled_on', 'next_on'] %}
                case _of_{{ rule }}_table
                    {% for table in tables %}
                        when '{{ table }}' then {{ table }}_{{ day }}
                    {% endfor %}
                end as _of_{{ rule }}_{{ day }},
            {% endfor %}
            -- Only the hours can rest on a pull and a document at once.
            _of_{{ rule }}_pulled_on is null or {{ (rule == 'hours') | lower }}
                as _of_{{ rule }}_in_documents{{ ',' if not loop.last }}
        {% endfor %}
    from measured
),

weighed as (
    select
        columns(lambda name: not starts_with(name, '_of_')),
        {% for rule in verdicts %}
            {% set of = '_of_' ~ rule %}
            least({{ of }}_pulled_on, case when {{ of }}_in_documents then {{ of }}_evidence_on end)
                as {{ rule }}_last_word,
            ({{ of }}_pulled_on is null or {{ is_confirmed(
                'trade_day', of ~ '_pulled_on', of ~ '_next_on < coalesce(' ~ of ~ "_holds_until, 'infinity')"
            ) }}) and (not {{ of }}_in_documents or {{ is_confirmed(
                'trade_day', of ~ '_carried_from', of ~ '_carried_from is null'
            ) }}) as is_{{ rule }}_confirmed{{ ',' if not loop.last }}
        {% endfor %}
    from sourced
)

select
    columns(lambda name: name in (
        'trade_number', 'product_id', 'traded_at', 'has_time', 'price', 'quantity', 'channel', 'expiry_month',
        'expiry_day', 'strike'
    )),
    {{ (first_columns + later_columns) | join(', ') }},
    * exclude (
        trade_number, product_id, traded_at, has_time, price, quantity, channel, expiry_month, expiry_day, strike,
        {{ (first_columns + later_columns + later_period_columns()) | join(', ') }}
    ),
    {{ later_period_columns() | join(', ') }}
from weighed
