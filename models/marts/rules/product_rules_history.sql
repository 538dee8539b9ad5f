-- One row per product and rectangle of the two times in which all of its rules stand still: rule_values_history side by
-- side, with what the trade check reads beside it.
-- The columns that a program may count on by their place come first. A rule that is not among them lands last.
-- noqa: disable=LT02
{{ config(meta={'as_of': 'product_rules'}, contract={'enforced': false}) }}
{{ after_gate() }}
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
    from {{ ref('int_product_rows') }}
),

{% set first_columns, later_columns = var('first_rule_columns'), later_rule_columns() %}
rules as materialized (
    select
        *,
        hash(*columns(* exclude (set_id))) as key_id
    from (select set_id, {{ (first_columns + later_columns) | join(', ') }} from sets) as published  -- noqa: LT09
),

tiles as (
    select
        rules.key_id,
        {{ rectangle('cut') }}
    from {{ ref('int_product_tiles') }} as cut
    inner join rules on cut.set_id = rules.set_id
),

firsts as materialized (
    select * from rules
    where set_id in (select min(twins.set_id) from rules as twins group by twins.key_id)  -- noqa: LT14
),

-- Neighbours that say the same become one, so that a row is cut only where a rule or its release changes.
united as materialized (
    select
        periods.*,
        if(firsts.term_source = 't7_terms', firsts.product_id, null) as rolling_id
    from ({{ unite('tiles') }}) as periods
    inner join firsts on periods.key_id = firsts.key_id
),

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
            united.rolling_id = rolling.product_id
            and {{ periods_overlap('united', 'rolling', 'valid') }}
            and {{ periods_overlap('united', 'rolling', 'known') }}
),

periods as (
    {{ merge_periods('rolled', ['key_id', 'last_expiry', 'release_id', 'doubt', 'valid_from', 'valid_to'], 'known') }}
),

joined as (
    select
        firsts.* replace (  -- noqa: AM04
            if(periods.doubt is null, periods.last_expiry, null) as last_expiry,
            coalesce(periods.release_id, firsts.term_release_id) as term_release_id,
            coalesce(periods.doubt, firsts.term_doubt) as term_doubt
        ),
        {{ published_periods('periods') }}
    from periods
    inner join firsts on periods.key_id = firsts.key_id
)

select {{ (first_columns + [rectangle()] + later_columns) | join(', ') }}
from joined
order by product_id, valid_from, known_from
