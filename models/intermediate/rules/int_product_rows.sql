-- One row per set of facts about a product, with every rule as plain columns. A contested rule is null, by its doubt.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}
{% set channels = var('rule_columns').channel %}

with rulings as (
    select
        *,
        t7_book_tick['is_whole'] and t7_book_tick['doubt'] is null as has_t7_ticks,
        has_t7_ticks and len(t7_book_tick['steps']) between 2 and 3 as has_t7_thresholds,
        has_annex_thresholds and annex_book_tick['doubt'] is null as shows_annex_thresholds
    from {{ ref('int_product_bands') }}
)

select
    product_id,
    name,
    product_type,
    t7_product_type,
    underlying_isin,
    group_id,
    {{ ruled('listing', 'is_listed') }} as is_listed,
    delisted_on,
    {{ ruled('size', 'size') }} as contract_size,

    case
        when has_t7_ticks then t7_book_tick['steps'][1]
        when annex_book_tick['doubt'] is null and annex_book_tick is not null
            then if(has_annex_thresholds, {{ positive('tick_below') }}, base_tick['tick'])
    end as tick_size,
    has_annex_thresholds or coalesce(len(t7_book_tick['steps']) > 1, false) as has_thresholds,
    {% for column in threshold_columns() %}
        case
            when shows_annex_thresholds then {{ column }}
            when has_t7_thresholds then t7_book_tick['{{ loop.cycle('steps', 'bounds') }}'][{{ loop.index0 // 2 + 1 }}]
        end as {{ column }},
    {% endfor %}
    coalesce(
        {{ ruled('annex_tes_tick', 'tick') }},
        if(t7_tes_tick['is_whole'] and len(t7_tes_tick['steps']) = 1, ({{ ruled('t7_tes_tick', 'steps') }})[1], null)
    ) as off_book_tick,
    {{ ruled('finest_tick', 'tick') }} as finest_tick,
    has_signed_prices,

    {% for channel in channels %}
        coalesce(
            {{ positive(ruled('annex_' ~ channel, 'short')) }}, ({{ ruled('t7_' ~ channel, 'steps') }})[1]::integer
        ) as min_block_{{ channel }},
        {{ positive(ruled('annex_' ~ channel, 'long')) }} as min_block_{{ channel }}_long,
    {% endfor %}
    coalesce(
        greatest(len(t7_{{ channels | join("['steps']), len(t7_") }}['steps'])) > 1, false  -- noqa: LT05
    )
        as has_block_ranks,

    has_max_term,
    {{ ruled('term', 'months') }} as max_term_months,
    {{ ruled('term', 'expiry') }} as last_expiry,

    {{ ruled('book_hours', 'opens') }} as continuous_from,
    {{ ruled('book_hours', 'closes') }} as continuous_until,
    {{ ruled('book_hours', 'auction') }} as closing_auction_until,
    {{ ruled('off_book_hours', 'opens') }} as off_book_from,
    {{ ruled('off_book_hours', 'closes') }} as off_book_until,
    {{ ruled('last_day', 'closes') }} as last_day_until,
    {{ ruled('last_day', 'march') }} as last_day_until_march,
    {{ ruled('last_day_off_book', 'closes') }} as last_day_off_book_until,
    {{ annex_only_hours() | join(', ') }},
    country,
    if(country is null, null, follows_closures) as follows_closures,
    tick_bands_id,
    block_bands_id,

    {% for rule, claims in {
        'listing': ['listing'],
        'size': ['size'],
        'tick': ['annex_book_tick', 't7_book_tick'],
        'off_book_tick': ['annex_tes_tick', 't7_tes_tick'],
        'finest_tick': ['finest_tick'],
        'tes': ['annex_tes', 't7_tes'],
        'enlight': ['annex_enlight', 't7_enlight'],
        'term': ['term'],
        'hours': ['book_hours'],
        'off_book_hours': ['off_book_hours'],
        'last_day': ['last_day'],
    }.items() %}
        {% for name in ['release_id', 'source', 'doubt'] %}
            coalesce({{ claims | join("['" ~ name ~ "'], ") }}['{{ name }}'], null) as {{ rule }}_{{ name }},
        {% endfor %}
    {% endfor %}
    last_day_off_book['doubt'] as last_day_off_book_doubt,
    base_tick['source'] as base_tick_source,
    listing['is_certain'] as is_listing_certain,
    coalesce(annex_book_tick['is_certain'], t7_book_tick is not null or listing['is_certain']) as is_book_tick_certain,
    coalesce(book_hours['is_certain'], listing['is_certain']) as is_hours_certain,
    off_book_hours['is_certain'] as is_off_book_hours_certain,
    last_day['is_certain'] as is_last_day_certain,
    term['is_certain'] as is_term_certain,
    facts_id
from rulings
