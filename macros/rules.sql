{# How a row of product_rules is read. The rule macros and the trade check both use these, so they cannot differ. #}

{#
    A band's bounds in the type of a price, so that it holds what is over the first and up to the second. Prices have
    nine decimals, so a band of T7's, which holds its start and not its end, moves down by the last of them.
#}
{% macro price_bounds(band, naming='as') -%}
    {%- set highest = '999999999.999999999' -%}
    {%- for name, column, open in [('price_above', 'price_from', '-' ~ highest), ('price_up_to', 'price_to', highest)] %}
    {{ name ~ ' :=' if naming == ':=' }} least({{ highest }}, greatest(
        -{{ highest }},
        coalesce({{ band }}.{{ column }}::decimal(38, 9) - case when {{ band }}.includes_end then 0 else 0.000000001 end, {{ open }})
    ))::decimal(18, 9) {{ 'as ' ~ name if naming == 'as' }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{% macro holds_price(band, price) -%}
    {{ price }} > {{ band }}.price_above and {{ price }} <= {{ band }}.price_up_to
{%- endmacro %}


{# An expiry may be known only as a range of terms or ranks. The band is that of the range's start. #}
{% macro holds_expiry(band, months, ranks) -%}
    {%- set start -%}
        case when {{ band }}.measure = 'rank' then coalesce({{ ranks }}.lowest_rank, 1) else coalesce({{ months }}, 0) end
    {%- endset -%}
    ({{ band }}.above is null or {{ start }} > {{ band }}.above) and ({{ band }}.up_to is null or {{ start }} <= {{ band }}.up_to)
{%- endmacro %}


{% macro block_size_at(bound, band, months, ranks) -%}
    case
        when
            {{ band }}.up_to is null
            or case when {{ band }}.measure = 'rank' then {{ ranks }}.highest_rank else {{ months }} end <= {{ band }}.up_to
            then {{ band }}.{{ bound }}_size
        else {{ band }}.{{ bound }}_of_any
    end
{%- endmacro %}


{% macro phase_at(terms, clock, is_trading_day, closure) -%}
    case
        when {{ terms }}.is_listed is not true then null
        when not {{ is_trading_day }} then 'closed'
        when {{ clock }} >= {{ closure }}.open_until and {{ is_cut_short(closure, terms) }} then case
            when {{ clock }} >= {{ terms }}.post_trading_until then 'closed'
            when {{ clock }} >= least({{ closure }}.closed_from, {{ terms }}.continuous_until) and {{ clock }} < {{ terms }}.post_trading_until
                then 'post_trading'
        end
        when {{ is_trading_day }} and {{ clock }} >= {{ terms }}.continuous_from and {{ clock }} < {{ terms }}.continuous_until
            then 'continuous'
        when {{ is_trading_day }} and {{ clock }} >= {{ terms }}.continuous_until and {{ clock }} < {{ terms }}.closing_auction_until
            then 'closing_auction'
        when {{ clock }} < {{ terms }}.pre_trading_from or {{ clock }} >= {{ terms }}.post_trading_until then 'closed'
        when {{ is_trading_day }} is null then null
        when {{ clock }} >= {{ terms }}.pre_trading_from and {{ clock }} < {{ terms }}.continuous_from then 'pre_trading'
        when {{ clock }} >= {{ terms }}.continuous_until and {{ clock }} < {{ terms }}.post_trading_until then 'post_trading'
    end
{%- endmacro %}


{# Null and false is false, so one end of the hours is enough to put a time outside them. #}
{% macro is_open_at(terms, opens, closes, clock, is_trading_day) -%}
    case when {{ terms }}.is_listed then {{ is_trading_day }} and {{ clock }} >= {{ opens }} and {{ clock }} < {{ closes }} end
{%- endmacro %}


{% macro is_off_book_open_at(terms, clock, is_trading_day) -%}
    {{ is_open_at(terms, terms ~ '.off_book_from', terms ~ '.off_book_until', clock, is_trading_day) }}
{%- endmacro %}


{% macro last_day_close_at(terms, day) -%}
    coalesce(case when month({{ day }}) = 3 then {{ terms }}.last_day_until_march end, {{ terms }}.last_day_until)
{%- endmacro %}


{% macro exact(number) -%}
    ({{ number }})::decimal(38, 10)
{%- endmacro %}


{% macro interval_of(lower, upper) -%}
    case
        when {{ lower }} <= {{ upper }} then { 'lower': {{ lower }}, 'upper': {{ upper }} }
    end
{%- endmacro %}


{% macro entry_rule_asked(product_class, member='null') -%}
    {{ macro_ref('entry_rule') }}(
        {{ product_class }}, {{ member }}, asked.asked_day, asked.asked_channel, asked.asked_instant
    ) as governing
{%- endmacro %}


{# The columns of product_terms that product_periods and measure_trades have too. #}
{% macro term_columns() %}
    {{ return(
        ['product_type', 'trading_group_id', 'is_listed', 'listing_release_id', 'is_listing_certain', 'delisted_on']
        + ['base_tick', 'has_thresholds'] + threshold_columns() + ['threshold_release_id', 'is_book_tick_certain']
        + ['min_block_tes', 'min_block_tes_long', 'min_block_enlight', 'min_block_enlight_long']
        + ['has_max_term', 'max_term_months', 'pre_trading_from', 'continuous_from', 'continuous_until']
        + ['post_trading_until', 'off_book_from', 'off_book_until', 'off_book_post_until', 'last_day_until']
        + ['last_day_until_march', 'last_day_post_until', 'exercise_until', 'hours_release_id', 'is_hours_certain']
    ) }}
{% endmacro %}


{% macro terms_of(rules) -%}
    {%- set derived = {
        'trading_group_id': '{0}.group_id',
        'base_tick': 'coalesce({0}.off_book_tick, {0}.tick_size)',
        'has_thresholds': 'coalesce({0}.has_thresholds, false)',
        'threshold_release_id': 'case when {0}.has_thresholds then {0}.tick_release_id end',
        'has_max_term': 'coalesce({0}.has_max_term, true)',
    } -%}
    {%- for column in term_columns() %}
    {{ derived.get(column, '{0}.' ~ column).replace('{0}', rules) }} as {{ column }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# A number for an instrument and the channel whose bands it takes, since trades join on one faster than on words. #}
{% macro lane(instrument, channel) -%}
    {%- set channels = var('channels').values() | unique | list -%}
    (
        case {{ instrument }} when 'simple' then 0 when 'flexible' then 10 when 'strategy' then 20 end
        + case {{ channel }} when 'book' then 0
            {%- for name, sized_as in var('channels').items() %} when '{{ name }}' then {{ channels.index(sized_as) + 1 }}{% endfor %}
        end
    )
{%- endmacro %}
