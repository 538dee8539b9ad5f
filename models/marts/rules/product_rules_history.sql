-- One row per product and rectangle of the two times in which all of its rules stand still: rule_values_history side by
-- side, with what the trade check reads beside it.
-- The columns that a program may count on by their place come first. A rule that is not among them lands last.
-- noqa: disable=LT02
{{ config(meta={'as_of': 'product_rules'}, contract={'enforced': false}) }}
{{ after_gate() }}
{{ by_product() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

with sets as (
    select
        * replace (
            if(was_listed, null, delisted_on) as delisted_on,
            has_any_threshold as has_thresholds,
            coalesce(has_max_term, true) or has_t7_term as has_max_term
        ),
        {% for family in [
            'listing', 'size', 'tick', 'off_book_tick', 'finest_tick', 'base_tick', 'tes', 'enlight', 'term', 'last_day',
            'last_day_off_book', 'closing', 'off_book_closing',
        ] %}
            {{ family }}_about.release_id as {{ family }}_release_id,
            {{ family }}_about.source as {{ family }}_source,
            {{ family }}_about.doubt as {{ family }}_doubt,
            {{ family }}_about.is_date_certain as is_{{ family }}_certain,
        {% endfor %}
        coalesce(is_tick_certain, is_listing_certain) as is_book_tick_certain,
        -- The hours of a season are its start and the close.
        {% for hours, start, close, otherwise in [
            ('hours', 'opening_about', 'closing_about', 'is_listing_certain'),
            ('summer_hours', 'summer_opening_about', 'closing_about', 'is_listing_certain'),
            ('off_book_hours', 'off_book_opening_about', 'off_book_closing_about', 'null'),
            ('off_book_summer_hours', 'off_book_summer_opening_about', 'off_book_closing_about', 'null'),
        ] %}
            coalesce({{ start }}.release_id, {{ close }}.release_id) as {{ hours }}_release_id,
            coalesce({{ start }}.source, {{ close }}.source) as {{ hours }}_source,
            greatest({{ start }}.doubt, {{ close }}.doubt) as {{ hours }}_doubt,
            coalesce(least({{ start }}.is_date_certain, {{ close }}.is_date_certain), {{ otherwise }})
                as is_{{ hours }}_certain{{ ',' if not loop.last }}
        {% endfor %}
    from {{ this_batch(ref('int_product_rows')) }}
),

{% set first_columns, later_columns = var('first_rule_columns'), later_rule_columns() %}
published as (
    select set_id, {{ (first_columns + later_columns) | join(', ') }} from sets  -- noqa: LT09
),

united as materialized (
    {{ in_time('published') }}
),

-- Each day's last expiry takes the place of its stand-in.
rolled as (
    select
        united.key_id,
        rolling.last_expiry,
        rolling.release_id,
        rolling.doubt,
        {{ shared_period('united', 'rolling', 'valid') }},
        {{ shared_period('united', 'rolling', 'known') }}
    from united
    left join {{ ref('int_last_expiries') }} as rolling
        on
            if(united.term_source = 't7_terms', united.product_id, null) = rolling.product_id
            and {{ periods_overlap('united', 'rolling', 'valid') }}
            and {{ periods_overlap('united', 'rolling', 'known') }}
),

periods as (
    {{ merge_periods('rolled', ['key_id', 'last_expiry', 'release_id', 'doubt', 'valid_from', 'valid_to'], 'known') }}
),

joined as (
    select
        firsts.* exclude ({{ rectangle() }}) replace (  -- noqa: AM04
            if(periods.doubt is null, periods.last_expiry, null) as last_expiry,
            coalesce(periods.release_id, firsts.term_release_id) as term_release_id,
            coalesce(periods.doubt, firsts.term_doubt) as term_doubt
        ),
        {{ published_periods('periods') }}
    from periods
    inner join united as firsts
        on
            periods.key_id = firsts.key_id
            and periods.valid_from >= firsts.valid_from
            and periods.valid_from < firsts.valid_to
            and periods.known_from >= firsts.known_from
            and periods.known_from < firsts.known_to
)

select {{ (first_columns + [rectangle()] + later_columns) | join(', ') }}
from joined
order by product_id, valid_from, known_from
