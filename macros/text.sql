{% macro unguard(text) -%}
    if(starts_with({{ text }}, ''''), regexp_replace({{ text }}, '^''(''* *[=+@-])', '\1'), {{ text }})
{%- endmacro %}


{% macro decimal_text(number) -%}
    rtrim(rtrim(({{ number }})::varchar, '0'), '.')
{%- endmacro %}


{% macro cell_text(alias, column) -%}
    {%- if column_type(column).startswith('decimal') -%}
        {{ decimal_text(alias ~ '.' ~ column) }}
    {%- else -%}
        {{ alias }}.{{ column }}::varchar
    {%- endif -%}
{%- endmacro %}


{% macro key_text(alias, table_name) -%}
    concat_ws('/' {%- for column in declared(table_name).key %}, {{ cell_text(alias, column) }}{% endfor %})
{%- endmacro %}


{% macro cell_texts(alias, table_name) -%}
    [{% for column in declared(table_name).columns %}{{ cell_text(alias, column) }}{{ ', ' if not loop.last }}{% endfor %}]
{%- endmacro %}


{# Ten times as fast as map(), which looks for a repeated key in every row. #}
{% macro cells_of(alias, table_name) -%}
    { {% for column in declared(table_name).columns %}'{{ column }}': {{ cell_text(alias, column) }}{{ ', ' if not loop.last }}{% endfor %} }::map(varchar, varchar)
{%- endmacro %}


{% macro source_file(release_id, rule_table) -%}
    case
        when {{ release_id }} in (select release_id from {{ ref('stg_ledger') }} where is_draft is not null) then 'seeds/drafts/'
        else 'seeds/releases/'
    end || {{ release_id }} || '/' || {{ rule_table }} || '.csv'
{%- endmacro %}


{% macro release_list(release_ids) -%}
    list_aggregate(list_sort(list_distinct([{{ release_ids | join(', ') }}])), 'string_agg', ' ')
{%- endmacro %}


{# Words without case, accents or punctuation. T7 spells an umlaut with an e, and the annexes do not. #}
{% macro folded(text) -%}
    trim(regexp_replace(regexp_replace(
        translate(strip_accents(replace(replace(replace(lower({{ text }}), 'ß', 'ss'), 'æ', 'a'), 'œ', 'o')), 'øłđ', 'old'),
        '([aou])e', '\1', 'g'
    ), '[^\pL\pN]+', ' ', 'g'))
{%- endmacro %}


{% macro sql_text(text) -%}
    '{{ text | trim | replace("'", "''") }}'
{%- endmacro %}


{% macro range_text(lowest, highest) -%}
    coalesce(if({{ lowest }} = {{ highest }}, {{ lowest }}::varchar, {{ lowest }} || ' to ' || {{ highest }}), {{ lowest }} || ' or a multiple', 'not on record')
{%- endmacro %}


{# A doubt in words, from the columns of a row of int_rule_values or int_band_periods. #}
{% macro doubt_text(row) -%}
    case when {{ row }}.is_contested then concat(
        {{ row }}.doubted_rule, ' is ', coalesce({{ row }}.doubted_value, 'absent'), ' in ', {{ row }}.doubted_release_id,
        ' and ', coalesce({{ row }}.shown_value, 'absent'), ' in ', {{ row }}.other_release_id
    ) end
{%- endmacro %}


{# The first word is the default, and null is another word. Most cells are one of the first two, which is quick to see. #}
{% macro one_of(text, words) -%}
    {%- set type = 'enum(' ~ sql_list(words) ~ ')' -%}
    case {{ text }}
        {%- for word in words[:2] %} when '{{ word }}' then '{{ word }}'::{{ type }}{% endfor %}
        else try_cast(coalesce(nullif(replace(lower(trim({{ text }})), '-', '_'), ''), '{{ words[0] }}') as {{ type }})
    end
{%- endmacro %}
