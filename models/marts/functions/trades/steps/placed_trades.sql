-- One row per trade, beside its day, and what its product's period says for its channel. A period is wide, and DuckDB
-- pays for each column in each step, so it joins last and goes no further than this.
-- noqa: disable=LT02
{% set evidence = ['evidence_on', 'carried_from', 'is_pulled'] %}

with _rulebook_periods as (
    select product_id, valid_from, {{ judged_period_columns() | join(', ') }} from query_table(periods)
    where
        valid_to > (select min(days.trade_day) from {{ ref('trade_days') }} as days)
        and valid_from <= (select max(days.trade_day) from {{ ref('trade_days') }} as days)
),

own_days as (
    select * from {{ macro_ref('product_closures') }}(known_at)
),

-- A contract whose last day is closed ends on the day before, so each day has the next one's closure too.
closures as (
    select
        own_days.product_id, days.trade_day,
        {% for column in ['closed_on', 'is_closed', 'release_id', 'cause', 'open_until', 'closed_from'] %}
            min(own_days.{{ column }}) filter (own_days.closed_on = days.trade_day) as {{ column }},
        {% endfor %}
        bool_or(own_days.closed_on > days.trade_day and own_days.is_closed) is true as is_next_closed,
        bool_or(own_days.closed_on > days.trade_day and own_days.is_closed is null) as is_next_in_doubt
    from (select trade_day, unnest([trade_day, next_trading_day]) as day from {{ ref('trade_days') }}) as days
    inner join own_days on days.day = own_days.closed_on
    group by own_days.product_id, days.trade_day
)

select
    trades.*, days.* exclude (trade_day),
    {{ is_trading_day('closure', 'days.is_calendar_open') }} as is_trading_day,
    closure.is_next_closed, closure.is_next_in_doubt, closure.cause as closure_cause,
    closure.open_until, closure.closed_from,
    -- An early close ends the order book alone.
    trades.is_book and {{ is_cut_short('closure', 'terms') }} is true as is_cut_short,
    case when is_cut_short or closure.is_closed is not false then closure.release_id end as closure_release_id,
    case when not trades.is_flexible then case terms.convention_number
        {% for rule in exact_conventions() %}
            when {{ loop.index }} then trades.by_{{ rule }}
        {% endfor %}
    end end as regular_day,
    coalesce(trades.by_third_friday - terms.last_day_margin, trades.first_month) as may_end_from,
    -- A trade that breaks another rule fails whether or not its product was listed.
    coalesce(terms.is_listed, terms.listing_doubt is not null) as may_be_listed,
    terms.is_listed, terms.is_listing_certain, terms.delisted_on, terms.has_signed_prices, terms.has_max_term,
    terms.is_term_certain, terms.is_last_day_certain, terms.may_have_weeklies, terms.pre_trading_from,
    terms.continuous_from, terms.continuous_until, terms.closing_auction_until, terms.post_trading_until,
    terms.listing_source = 't7_products' as is_listing_pulled, terms.term_source = 't7_terms' as is_term_pulled,
    {% for name in ['finest_tick', 'max_term_months', 'last_expiry'] %}
        terms.least_{{ name }}, terms.greatest_{{ name }},
    {% endfor %}
    {% for name in ['listing', 'finest_tick', 'term'] %}
        terms.{{ name }}_release_id, terms.{{ name }}_doubt, terms.{{ name }}_other_release_id,
    {% endfor %}
    {% for ours, of_book, off_book in [
        ('earliest_start', 'book_earliest_start', 'off_book_earliest_start'),
        ('latest_start', 'book_latest_start', 'off_book_latest_start'),
        ('earliest_usual_end', 'book_earliest_end', 'off_book_earliest_end'),
        ('latest_usual_end', 'book_latest_end', 'off_book_latest_end'),
        ('is_hours_certain', 'is_hours_certain', 'is_off_book_hours_certain'),
        ('hours_cited', 'hours_release_id', 'off_book_hours_release_id'),
        ('close_cited', 'closing_release_id', 'off_book_closing_release_id'),
        ('hours_doubt', 'hours_doubt', 'off_book_hours_doubt'),
        ('hours_other_release_id', 'hours_other_release_id', 'off_book_hours_other_release_id'),
        ('last_day_other_release_id', 'last_day_other_release_id', 'last_day_off_book_other_release_id'),
        ('last_day_release_id', 'last_day_release_id', 'last_day_off_book_release_id'),
        ('last_day_doubt', 'last_day_doubt', 'last_day_off_book_doubt'),
    ] %}
        case when trades.is_book then terms.{{ of_book }} else terms.{{ off_book }} end as {{ ours }},
    {% endfor %}
    case
        when is_cut_short and closure.open_until < earliest_usual_end then closure.open_until
        else earliest_usual_end
    end as earliest_end,
    case
        when not is_cut_short then latest_usual_end
        when latest_usual_end = terms.continuous_until then least(latest_usual_end, closure.closed_from)
        -- An auction that may follow the usual close may follow an early one too.
        else least(latest_usual_end, {{ minutes_after('closure.closed_from', var('unprinted_auction').minutes) }})
    end as latest_end,
    {% for limit in ['earliest', 'latest'] %}
        case
            when not trades.is_book then terms.off_book_{{ limit }}_last_day_end
            when days.is_march then terms.march_{{ limit }}_last_day_end
            else terms.book_{{ limit }}_last_day_end
        end as {{ limit }}_last_day_end,
    {% endfor %}
    {% for part in evidence %}
        terms.listing_{{ part }}, terms.term_{{ part }} as max_term_{{ part }},
        case when trades.is_book then terms.hours_{{ part }} else terms.off_book_hours_{{ part }} end
            as usual_hours_{{ part }},
        case
            when not trades.is_book then terms.last_day_off_book_{{ part }}
            when days.is_march and terms.march_last_day_is_pulled is not null then terms.march_last_day_{{ part }}
            else terms.last_day_{{ part }}
        end as last_day_{{ part }},
        terms.finest_tick_{{ part }},
        -- Only pulls speak of flexible contracts, and of the other channels.
        {% set of_pulls = 'true' if part == 'is_pulled' else 'null' %}
        case
            when trades.is_strategy then terms.strategy_tick_{{ part }}
            when trades.is_flexible and trades.is_book then {{ of_pulls }}
            else terms.tick_{{ part }}
        end as book_tick_{{ part }},
        {% for ours, of_tes, of_others in [
            ('step', 'off_book_tick', 'enlight_tick'), ('block_size', 'tes', 'enlight')
        ] %}
            case
                when trades.lane = {{ lane("'simple'", "'tes'") }} then terms.{{ of_tes }}_{{ part }}
                when trades.lane = {{ lane("'simple'", "'enlight'") }} then terms.{{ of_others }}_{{ part }}
                else {{ of_pulls }}
            end as {{ ours }}_{{ part }},
        {% endfor %}
    {% endfor %}
    -- Sorting a list for every trade is slow, so the period has the releases that its trades usually rest on.
    case
        when trades.is_book and coalesce(trades.tick_band_release_id, '') = coalesce(terms.tick_release_id, '')
            then case when trades.expiry is null then terms.book_releases else terms.book_term_releases end
        when
            not trades.is_book
            {% for band in ['tick', 'block'] %}
                {% set cited = 'trades.' ~ band ~ '_band_release_id' %}
                and (
                    {{ cited }} is null or {{ cited }} = terms.listing_release_id
                    or {{ cited }} = terms.off_book_hours_release_id
                )
            {% endfor %}
            then case when trades.expiry is null then terms.off_book_releases else terms.off_book_term_releases end
    end as usual_releases
from {{ ref('banded_trades') }} as trades
left join closures as closure on trades.product_id = closure.product_id and trades.trade_day = closure.trade_day
left join {{ ref('trade_days') }} as days on trades.trade_day = days.trade_day
left join _rulebook_periods as terms on trades.product_id = terms.product_id and trades.valid_from = terms.valid_from
