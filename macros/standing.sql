{# Standing, for a cell, a rule and a verdict alike. #}

{% macro standing_of(is_contested, is_confirmed) -%}
    case when {{ is_contested }} then 'contested' when {{ is_confirmed }} then 'confirmed' when not {{ is_confirmed }} then 'carried' end
{%- endmacro %}


{# The last word is of the day itself, or the next word repeats it. #}
{% macro is_confirmed(day, last_word, is_repeated) -%}
    coalesce({{ last_word }} = {{ day }} or {{ is_repeated }}, false)
{%- endmacro %}


{#
    The last word on one of a trade's rules, and whether it is confirmed. `pulled` gives the T7 tables that the rule may
    rest on, each with the test of whether it does. `period` names the period's columns on the rule, with a * for the
    part that differs. Only hours can rest on a pull and a document at once.
#}
{% macro verdict_evidence(name, pulled, period) -%}
    {%- set pull -%}
        case {% for table, test in pulled.items() %}when {{ test }} then {{ table }}_* {% endfor %}end
    {%- endset -%}
    {%- set by_documents -%}
        {{ 'true' if name == 'hours' else pull.replace('_* ', '_pulled_on ') ~ ' is null' }}
    {%- endset -%}
    {%- set pulled_on, next_on = pull.replace('_* ', '_pulled_on '), pull.replace('_* ', '_next_on ') -%}
    {%- set carried_from = period.replace('*', 'carried_from') -%}
    least({{ pulled_on }}, case when {{ by_documents }} then {{ period.replace('*', 'evidence_on') }} end) as {{ name }}_last_word,
    (
        {{ pulled_on }} is null
        or {{ is_confirmed('trade_day', pulled_on, next_on ~ " < coalesce(" ~ period.replace('*', 'holds_until') ~ ", 'infinity')") }}
    ) and (
        not ({{ by_documents }}) or {{ is_confirmed('trade_day', carried_from, carried_from ~ ' is null') }}
    ) as is_{{ name }}_confirmed
{%- endmacro %}
