-- One row per product and stretch of days in which its rules, and the evidence for each, stand still.
-- It has the columns of product_terms, and those that judge_trades needs. The hours are those of the stretch's season.
-- noqa: disable=LT02
{{ config(meta={
    'parameters': 'known_at := null, of_products := null, from_day := null, to_day := null', 'returns': 'table'
}) }}

{% set auction = var('unprinted_auction') %}
{% set grace = var('auction_grace_minutes') %}

with seasons as (
    {{ seasons() }}
),

cut as (
    select
        known.* exclude (valid_from, valid_to, known_from, known_to),
        greatest(known.valid_from, evidence.valid_from, seasons.valid_from) as valid_from,
        least(known.valid_to, evidence.valid_to, seasons.valid_to) as valid_to,
        seasons.season, evidence.* exclude (product_id, valid_from, valid_to)
    from {{ ref('period_bounds') }} as known
    left join {{ ref('period_evidence') }} as evidence
        on known.product_id = evidence.product_id and {{ periods_overlap('known', 'evidence') }}
    -- Only where a start is not all year. The right side is always false, and makes this a hash join.
    left join seasons
        on
            least(known.is_start_all_year, known.is_off_book_start_all_year) = (seasons.valid_from is null)
            and greatest(known.valid_from, evidence.valid_from) < seasons.valid_to
            and least(known.valid_to, evidence.valid_to) > seasons.valid_from
),

-- The earliest and the latest that trading can start and end. With no start or no close on record, the book is still
-- closed before pre-trading and after post-trading.
limits as (
    select
        * replace ({{ in_season('season', ['evidence_on', 'carried_from', 'is_pulled']) }}),
        coalesce({{ start_in('season', 'cut', 'continuous_from', 'least_') }}, pre_trading_from) as book_earliest_start,
        {{ start_in('season', 'cut', 'continuous_from', 'greatest_') }} as book_latest_start,
        greatest(least_continuous_until, {{ minutes_after('least_closing_auction_until', grace) }})
            as book_earliest_end,
        case
            when greatest_continuous_until is null then post_trading_until
            when greatest_closing_auction_until is not null
                then greatest(greatest_continuous_until, {{ minutes_after('greatest_closing_auction_until', grace) }})
            when
                closing_source in ('product_specs', 'product_facts')
                or (closing_source = 'trading_hours' and product_kind in ({{ sql_list(auction.kinds) }}))
                then {{ minutes_after('greatest_continuous_until', auction.minutes) }}
            else greatest_continuous_until
        end as book_latest_end,
        {% for limit, bound in [('earliest', 'least_'), ('latest', 'greatest_')] %}
            {{ start_in('season', 'cut', 'off_book_from', bound) }} as off_book_{{ limit }}_start,
            {{ bound }}off_book_until as off_book_{{ limit }}_end,
            {{ bound }}last_day_until as book_{{ limit }}_last_day_end,
            coalesce({{ bound }}last_day_until_march, {{ bound }}last_day_until) as march_{{ limit }}_last_day_end,
            {{ bound }}last_day_off_book_until as off_book_{{ limit }}_last_day_end,
        {% endfor %}
        last_day_rule in ('month_before', 'either_month') as is_option_on_future,
        list_position({{ exact_conventions() }}, last_day_rule)::tinyint as convention_number
    from cut
),

-- What a trade in this period relies on, in the usual case. judge_trades adds any other release.
cited as (
    select
        *,
        {% for channel, releases in [
            ('book', ['listing_release_id', 'tick_release_id', 'hours_release_id', 'closing_release_id']),
            ('off_book', ['listing_release_id', 'off_book_hours_release_id', 'off_book_closing_release_id']),
        ] %}
            {{ release_list(releases) }} as {{ channel }}_releases,
            case
                when term_release_id != listing_release_id then {{ release_list(releases + ['term_release_id']) }}
                else {{ channel }}_releases
            end as {{ channel }}_term_releases{{ ',' if not loop.last }}
        {% endfor %}
    from limits
),

named as (
    select
        product_id, valid_from, valid_to, {{ terms_of('cited') }}, contract_size, tick_bands_id, block_bands_id,
        {{ judged_period_columns() | reject('in', term_columns()) | join(', ') }}
    from cited
)

-- In the type of a trade's price, which keeps DuckDB from widening both sides for every trade.
select * replace (
    {% for column in ['base_tick', 'least_finest_tick', 'greatest_finest_tick'] + threshold_columns() %}
        try_cast({{ column }} as decimal(18, 9)) as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
)
from named
