{# Standing, for a cell, a rule and a verdict alike. #}

{% macro standing_of(is_contested, is_confirmed) -%}
    case when {{ is_contested }} then 'contested' when {{ is_confirmed }} then 'confirmed' when not {{ is_confirmed }} then 'carried' end
{%- endmacro %}


{# The last word is of the day itself, or the next word repeats it. #}
{% macro is_confirmed(day, last_word, is_repeated) -%}
    coalesce({{ last_word }} = {{ day }} or {{ is_repeated }}, false)
{%- endmacro %}


{# The columns of a cell on `cells.asked_day`, from the rows that cover that day, each under the name that it has here. #}
{% macro judged_cell() -%}
    {%- set pulled_on = 'case when cells.lapses_on > latest_pulls.valid_from then latest_pulls.valid_from end' -%}
    cells.rule_table,
    cells.key,
    cells.field,
    cells.value,
    {% for column in ['release_id', 'source_file', 'source_line', 'is_start_known'] %}
        coalesce(cell_sources.{{ column }}, cells.{{ column }}) as {{ column }},
    {% endfor %}
    coalesce(coalesce(cell_sources.certain_from, cells.certain_from) <= cells.asked_day, false) as is_date_certain,
    -- The next pull repeats a row if it leaves it as it was.
    {{ standing_of('doubts.key is not null', is_confirmed(
        'cells.asked_day', 'greatest(words.valid_from, ' ~ pulled_on ~ ')',
        'words.is_repeated or latest_pulls.valid_to < least(cells.valid_to, cells.lapses_on)',
    )) }} as standing,
    greatest(words.valid_from, {{ pulled_on }}) as evidence_on,
    doubts.other_value,
    doubts.other_release_id
{%- endmacro %}
