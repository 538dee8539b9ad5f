-- One row per set of facts about a product, with the claim that wins each rule. An unlisted product has no rules.
-- noqa: disable=LT02
{% set channels = var('rule_columns').channel %}

with listed as (
    select
        *,
        if({{ annex_wins('listing') }}, annex_listing, t7_listing) as listing,
        listing['is_listed'] is not false as has_rules
    from {{ ref('int_product_claims') }}
    where
        listing is not null or is_in_two_annexes
        or coalesce(t7_hours.state_id, t7_terms.state_id) is not null or facts['t7_bands'] is not null
)

select
    facts_id,
    product_id,
    coalesce(product.name, thresholds.name, t7_product.name) as name,
    product.product_type,
    t7_product.product_type as t7_product_type,
    if({{ fact('contested', 't7_isin') }} is null, t7_product.underlying_isin, null) as underlying_isin,
    if(group_doubt is null, group_id, null) as group_id,
    listing,
    if(listing['is_listed'] or has_thresholds, null, delisting[:10]::date) as delisted_on,
    -- The holiday lists name stock options and stock futures. Of other products they say nothing sure.
    if(is_group_certain and group_doubt is null and product.follows_closures is not false, true, null)
        as follows_closures,
    group_id[:2] as country,
    coalesce(product.has_signed_prices, if(has_thresholds or t7_product.product_line = 'OPTION', false, null))
        as has_signed_prices,

    {% for rule in ['size', 'term'] %}
        case when has_rules then if({{ annex_wins(rule) }}, annex_{{ rule }}, t7_{{ rule }}) end as {{ rule }},
    {% endfor %}
    coalesce(product.has_max_term, true) or t7_term is not null as has_max_term,

    -- An annex's hours are no surer than the group that leads to them.
    {% for rule in ['book_hours', 'off_book_hours', 'last_day'] %}
        case
            when not has_rules then null
            when {{ annex_wins(rule) }} then struct_update(
                annex_{{ rule }},
                is_certain := annex_{{ rule }}['is_certain'] and is_group_certain,
                doubt := coalesce(annex_{{ rule }}['doubt'], group_doubt)
            )
            else t7_{{ rule }}
        end as {{ rule }},
    {% endfor %}
    if(has_rules, t7_last_day_off_book, null) as last_day_off_book,
    {% for column in annex_only_hours() %}
        if(has_rules and coalesce(group_doubt, {{ fact('contested', column) }}) is null, hours.{{ column }}, null)
            as {{ column }},
    {% endfor %}

    -- Ticks and block sizes come in bands, so the winner's claim is kept whole, and the loser's is null.
    if(has_rules and not (annex_base_tick is not null and is_finest_tick_fresh), t7_finest_tick, null) as finest_tick,
    if(has_rules, annex_base_tick, null) as base_tick,
    if(has_rules, facts['t7_bands'], null) as t7_set_id,
    {% for rule in ['book_tick', 'tes_tick', 'enlight_tick'] + channels %}
        if(has_rules and {{ annex_wins(rule) }}, annex_{{ rule }}, null) as annex_{{ rule }},
        if(has_rules and not {{ annex_wins(rule) }}, t7_{{ rule }}, null) as t7_{{ rule }},
    {% endfor %}
    has_rules and has_thresholds and {{ annex_wins('book_tick') }} as has_annex_thresholds,
    {% for column in threshold_columns() %}
        if(has_annex_thresholds, thresholds.{{ column }}, null) as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
from listed
