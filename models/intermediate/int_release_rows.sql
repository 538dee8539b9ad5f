-- One row per line of any sealed rule table, with its values reduced to a hash. The engine sees nothing else.
{{ config(materialized='view') }}

{% for table_name in var('rule_tables') %}
    select
        '{{ table_name }}' as rule_table,
        key,
        entry_number,
        source_line,
        change,
        effective_on,
        note,
        row_hash,
        has_values
    from {{ ref('stg_' ~ table_name) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
