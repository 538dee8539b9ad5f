{# How a row of product_terms is read. The rule macros and the trade check both use these, so they cannot differ. #}

{% macro tick_at(terms, price) -%}
    case
        when not {{ terms }}.has_thresholds then {{ terms }}.base_tick
        when {{ price }} <= least({{ terms }}.threshold, {{ terms }}.threshold_2) and {{ terms }}.threshold is not null
            then {{ terms }}.tick_below
        when {{ price }} > {{ terms }}.threshold then
            case
                when {{ terms }}.threshold_2 is null and {{ terms }}.tick_above_2 is null then {{ terms }}.tick_above
                when {{ price }} <= {{ terms }}.threshold_2 then {{ terms }}.tick_above
                when {{ terms }}.threshold_2 > {{ terms }}.threshold then {{ terms }}.tick_above_2
                -- The thresholds do not ascend, or one is missing. Only a tick that both readings give is sure.
                when {{ terms }}.tick_above = {{ terms }}.tick_above_2 then {{ terms }}.tick_above
            end
    end
{%- endmacro %}


{% macro block_size_at(terms, channel, term_months) -%}
    case {{ channel }}
        {%- for name in var('rule_columns')['channel'] %}
        when '{{ name }}' then
            case
                when {{ terms }}.min_block_{{ name }}_long is null or {{ term_months }} <= {{ var('long_term_above_months') }}
                    then {{ terms }}.min_block_{{ name }}
                when {{ term_months }} is not null then {{ terms }}.min_block_{{ name }}_long
            end
        {%- endfor %}
    end
{%- endmacro %}


{% macro is_trading_day(day) -%}
    case
        when isodow({{ day }}) > 5 or {{ day }} in (select holiday from {{ local_ref('holidays') }}) then false
        when year({{ day }}) in (select year(holiday) from {{ local_ref('holidays') }}) then true
    end
{%- endmacro %}


{% macro phase_at(terms, clock, is_trading_day) -%}
    case
        when {{ terms }}.is_listed is not true then null
        when not {{ is_trading_day }}
            or {{ clock }} < {{ terms }}.pre_trading_from
            or {{ clock }} >= {{ terms }}.post_trading_until
            then 'closed'
        when {{ is_trading_day }} is null then null
        when {{ clock }} >= {{ terms }}.continuous_from and {{ clock }} < {{ terms }}.continuous_until then 'continuous'
        when {{ clock }} >= {{ terms }}.pre_trading_from and {{ clock }} < {{ terms }}.continuous_from then 'pre_trading'
        when {{ clock }} >= {{ terms }}.continuous_until and {{ clock }} < {{ terms }}.post_trading_until then 'post_trading'
    end
{%- endmacro %}


{% macro is_off_book_open_at(terms, clock, is_trading_day) -%}
    case
        when {{ terms }}.is_listed
            then {{ is_trading_day }}
            and {{ clock }} >= {{ terms }}.off_book_from
            and {{ clock }} < {{ terms }}.off_book_until
    end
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
    {{ local_ref('entry_rule') }}(
        {{ product_class }}, {{ member }}, asked.asked_day, asked.asked_channel, asked.asked_instant
    ) as governing
{%- endmacro %}
