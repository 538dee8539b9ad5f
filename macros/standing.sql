{# Standing, for a cell, a rule and a verdict alike. #}

{% macro standing_of(is_contested, is_confirmed) -%}
    case when {{ is_contested }} then 'contested' when {{ is_confirmed }} then 'confirmed' when not {{ is_confirmed }} then 'carried' end
{%- endmacro %}


{# The last word is of the day itself, or the next word repeats it. #}
{% macro is_confirmed(day, last_word, is_repeated) -%}
    coalesce({{ last_word }} = {{ day }} or {{ is_repeated }}, false)
{%- endmacro %}
