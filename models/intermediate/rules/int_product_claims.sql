-- One row per set of a product's facts, with what the annexes and T7 each claim for every rule, and which spoke last.
-- noqa: disable=LT02,LT05
{{ config(materialized='plain_view') }}
{% set channels = var('rule_columns').channel %}
{% set no_time = 'null::time' %}

with sources as (
    select
        *,
        product.state_id is not null as has_row,
        thresholds.state_id is not null as has_thresholds,
        (product.rule_table is not distinct from 'stock_options') as is_option,
        coalesce({{ fact('absent', 't7_products') }}, if(has_row or has_thresholds or delisting is not null, facts['pulled'], null))
            as t7_absence,
        if(product.group_id is null, {{ fact('contested', 'threshold_group') }}, {{ fact('contested', 'group') }})
            as group_doubt,
        if(product.group_id is null, {{ fact('uncertain', 'threshold_group') }}, {{ fact('uncertain', 'group') }}) is null
            as is_group_certain
    from {{ ref('int_product_sources') }}
)

select
    *,  -- noqa: AM04

    coalesce(
        {{ claim('has_row', 'product.rule_table', cited('product', ['product_id']), 'product', is_listed='true') }},
        {{ claim(
            'has_thresholds', "'premium_thresholds'", cited('thresholds', ['product_id']), 'threshold_row', is_listed='true'
        ) }},
        {{ claim('delisting is not null', "split_part(delisting, ' ', 3)", "split_part(delisting, ' ', 2)", 'absent_product', is_listed='false') }}
    ) as annex_listing,
    coalesce(
        {{ claim('t7_product.state_id is not null', "'t7_products'", 't7_product.release_id', 't7_product', is_listed='true') }},
        {{ claim('t7_absence is not null', "'t7_products'", "split_part(t7_absence, ' ', 2)", 'absent_t7_product', is_listed='false') }}
    ) as t7_listing,
    case
        when has_row or has_thresholds
            then (has_row and {{ is_fresh('t7_products', 'product') }})
            or (has_thresholds and {{ is_fresh('t7_products', 'threshold_row') }})
        else {{ is_fresh('t7_products', 'absent_product') }}
    end as is_listing_fresh,

    {{ claim(
        'product.contract_size > 0', 'product.rule_table', cited('product', ['contract_size']), 'size',
        size='product.contract_size',
    ) }} as annex_size,
    {{ claim(
        't7_product.contract_size > 0', "'t7_products'", 't7_product.release_id', 't7_size', size='t7_product.contract_size'
    ) }} as t7_size,
    {{ is_fresh('t7_products', 'size') }} as is_size_fresh,

    coalesce(
        {{ claim(
            'product.tick_size > 0', 'product.rule_table', cited('product', ['tick_size']), 'base_tick', tick='product.tick_size'
        ) }},
        {{ claim(
            'product.tick_size is null and thresholds.tick_below > 0', "'premium_thresholds'",
            cited('thresholds', ['tick_below']), 'lowest_tick', tick='thresholds.tick_below',
        ) }}
    ) as annex_base_tick,
    {{ claim(
        't7_product.tick_size > 0', "'t7_products'", 't7_product.release_id', 't7_finest_tick', tick='t7_product.tick_size'
    ) }} as t7_finest_tick,
    {{ is_base_tick_fresh('t7_products') }} as is_finest_tick_fresh,

    -- The circulars brought thresholds that we lack, so no row does not mean no threshold, unless something shows it.
    is_option and not has_thresholds and facts['thresholds_in_group:' || group_id] is not null
    and coalesce({{ fact('absent', 'premium_thresholds') }}, facts['thresholds_are_whole']) is null as lacks_thresholds,
    coalesce(
        {{ claim('has_thresholds', "'premium_thresholds'", cited('thresholds', threshold_columns()), 'thresholds') }},
        case when annex_base_tick is not null and not lacks_thresholds then {
            'source': annex_base_tick['source'],
            'release_id': annex_base_tick['release_id'],
            'is_certain': annex_base_tick['is_certain'] and {{ fact('uncertain', 'absent_threshold_row') }} is null,
            'doubt': coalesce(annex_base_tick['doubt'], if(is_option, {{ fact('contested', 'absent_threshold_row') }}, null))
        } end
    ) as annex_book_tick,
    if(
        has_thresholds,
        {{ is_fresh('t7_tick_rules', 'thresholds') }},
        {{ is_fresh('t7_tick_rules', 'base_tick', 'absent_threshold_row') }}
    ) as is_book_tick_fresh,

    {% for channel in channels %}
        {% set short, long = 'product.min_block_' ~ channel, 'product.min_block_' ~ channel ~ '_long' %}
        -- Whether premium thresholds bind off-book trades is not on record, so those are held to the base tick.
        annex_base_tick as annex_{{ channel }}_tick,
        if(
            t7_{{ channel }}_tick['source'] = 't7_tick_rules',
            {{ is_base_tick_fresh('t7_tick_rules') }},
            {{ is_base_tick_fresh('t7_block_sizes') }}
        ) as is_{{ channel }}_tick_fresh,
        {{ claim(
            short ~ ' > 0 or ' ~ long ~ ' > 0', 'product.rule_table',
            cited('product', ['min_block_' ~ channel, 'min_block_' ~ channel ~ '_long']), channel, short=short, long=long,
        ) }} as annex_{{ channel }},
        {{ is_fresh('t7_block_sizes', channel) }} as is_{{ channel }}_fresh,
    {% endfor %}

    {% for rule, first, last, annex_more, t7_more in [
        ('book_hours', 'continuous_from', 'continuous_until', no_time, 't7_hours.closing_auction_until'),
        ('off_book_hours', 'off_book_from', 'off_book_until', no_time, no_time),
    ] %}
        {{ claim(
            'coalesce(hours.' ~ first ~ ', hours.' ~ last ~ ') is not null', "'trading_hours'", cited('hours', [first, last]),
            rule, opens='hours.' ~ first, closes='hours.' ~ last, auction=annex_more,
        ) }} as annex_{{ rule }},
        -- Hours that are out of order are no word.
        {{ claim(
            'coalesce(t7_hours.' ~ first ~ ' < t7_hours.' ~ last ~ ', coalesce(t7_hours.' ~ first ~ ', t7_hours.' ~ last ~ ') is not null)',
            "'t7_trading_hours'", 't7_hours.release_id', 't7_' ~ rule,
            opens='t7_hours.' ~ first, closes='t7_hours.' ~ last, auction=t7_more,
        ) }} as t7_{{ rule }},
        {{ is_fresh('t7_trading_hours', rule) }} as is_{{ rule }}_fresh,
    {% endfor %}

    {{ claim(
        'coalesce(hours.last_day_until, hours.last_day_until_march) is not null', "'trading_hours'",
        cited('hours', ['last_day_until']), 'last_day', closes='hours.last_day_until', march='hours.last_day_until_march',
    ) }} as annex_last_day,
    {{ claim(
        't7_hours.last_day_until is not null', "'t7_trading_hours'", 't7_hours.release_id', 't7_last_day',
        closes='t7_hours.last_day_until', march=no_time,
    ) }} as t7_last_day,
    {{ is_fresh('t7_trading_hours', 'last_day') }} as is_last_day_fresh,
    {{ claim(
        't7_hours.last_day_off_book_until is not null', "'t7_trading_hours'", 't7_hours.release_id',
        't7_last_day_off_book', closes='t7_hours.last_day_off_book_until',
    ) }} as t7_last_day_off_book,

    {{ claim(
        'coalesce(product.max_term_months, product.max_term_years) > 0', 'product.rule_table',
        cited('product', ['max_term_months', 'max_term_years']), 'term',
        months='coalesce(product.max_term_months, 12 * product.max_term_years::bigint)', expiry='null::date',
    ) }} as annex_term,
    {{ claim(
        't7_terms.last_expiry is not null', "'t7_terms'", 't7_terms.release_id', 't7_term',
        months='null::bigint', expiry='t7_terms.last_expiry',
    ) }} as t7_term,
    {{ is_fresh('t7_terms', 'term') }} as is_term_fresh
from sources
