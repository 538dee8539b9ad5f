-- One row per line of any sealed rule table, with its values as a hash and as text. The engine sees nothing else.
{{ config(materialized='plain_view') }}

{% for table_name in declaration('rule_tables') %}
    select
        '{{ table_name }}' as rule_table,
        lines.key,
        lines.entry_number,
        lines.source_line,
        lines.change,
        lines.effective_on,
        lines.note,
        lines.row_hash,
        lines.has_values,
        lines.header,
        {{ cell_texts('lines', table_name) }} as texts,
        {{ cells_of('lines', table_name) }} as cells,
        {% if declared(table_name).lapses_on %}
            lines.{{ declared(table_name).lapses_on }} as lapses_on
        {% else %}
            null::date as lapses_on
        {% endif %}
    from {{ ref('stg_' ~ table_name) }} as lines
    {{ 'union all' if not loop.last }}
{% endfor %}
