{% macro after_gate() -%}
    -- depends_on: {{ ref('gate_passed') }}
{%- endmacro %}


{% macro stop_on_problem() -%}
    select error(problem) from {{ this }} where problem is not null
{%- endmacro %}


{#
    DuckDB 2.0 stores a chain of unions nested to the right, and 1.4 loses rows when it streams that shape. Pairs
    that are nested to the left stay as they are.
#}
{% macro union_in_pairs(items) -%}
    {{ 'select * from (' * (items | length - 1) }}
    {%- for item in items %}
    {{ ') union all' if not loop.first }}
    {{ caller(item) }}
    {%- endfor %}
{%- endmacro %}
