{# Whether a product trades on a day, and when its contracts end. docs/days.md has the rules. #}

{% macro is_calendar_open(day) -%}
    case
        when isodow({{ day }}) > 5 or {{ day }} in (select holiday from {{ table_ref('holidays') }}) then false
        when year({{ day }}) in (select year(holiday) from {{ table_ref('holidays') }}) then true
    end
{%- endmacro %}


{% macro is_trading_day(closure, is_calendar_open) -%}
    case when {{ closure }}.closed_on is null or not {{ closure }}.is_closed then {{ is_calendar_open }} else not {{ closure }}.is_closed end
{%- endmacro %}


{# An early close that is no earlier than the usual one changes nothing. #}
{% macro is_cut_short(closure, terms) -%}
    ({{ closure }}.open_until < coalesce({{ terms }}.continuous_until, time '24:00:00'))
{%- endmacro %}


{% macro reaches_product(applies_to, product) -%}
    {{ applies_to }} in ('ALL', {{ product }}.home_country, {{ product }}.group_id, {{ product }}.product_id)
{%- endmacro %}


{% macro is_on_a_share() -%}
    coalesce(product_kind in {{ var('share_kinds') }}, coalesce(share_isin, underlying_isin) is not null)
{%- endmacro %}


{# The group of a total return future is a bucket of collateral, and names no country. #}
{% macro home_country() -%}
    coalesce(
        case when {{ of_annex('has_trading_groups', 'product_type') }} is not false then country end,
        case
            {%- for country, its in var('counts_with').items() %}
            when product_id in {{ its.products }} then '{{ country }}'
            when
                product_kind in {{ its.kinds }} and list_has_any([currency, underlying_isin], {{ its.currency_or_underlying }})
                then '{{ country }}'
            {%- endfor %}
            when {{ is_on_a_share() }} then upper(coalesce(share_isin, underlying_isin)[:2])
        end,
        country
    )
{%- endmacro %}


{# The first of these subjects that the reference list has, from the narrowest to the widest. #}
{% macro convention_in(conventions) -%}
    {%- set weekly = var('weekly_options') -%}
    {%- set is_weekly -%}
        regexp_full_match(group_id, '{{ weekly.group }}') or regexp_full_match(name, '{{ weekly.name }}')
    {%- endset -%}
    {%- set country -%}
        coalesce(case when country is not null or home_country not in {{ var('foreign_domiciles') }} then home_country end, 'unknown')
    {%- endset -%}
    case when (is_listed = 'false') is not true then {{ conventions }}.choices[coalesce(
        {%- for subject in [
            "product_id || '/ALL'",
            'case when ' ~ is_weekly ~ " then 'weekly_' || product_kind || '/ALL' end",
            "product_kind || '/' || " ~ country,
            "product_kind || '/ALL'",
            "case when underlying_category = 'FUTURES' and has_signed_prices = 'false' then 'option_on_future/ALL' end",
        ] %}
        list_position({{ conventions }}.subjects, {{ subject }}){{ ',' if not loop.last }}
        {%- endfor %}
    )] end
{%- endmacro %}


{% macro exact_conventions() %}
    {{ return(['third_friday', 'day_before_third_friday', 'two_days_before_tenth', 'thirty_days_before_next_third_friday']) }}
{% endmacro %}
