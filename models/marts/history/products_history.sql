-- One row per version of a product of any annex. A column that its annex lacks is null.
{{ config(meta={'shown_as': 'view'}) }}

{% set columns = product_columns() %}
{% for table_name in product_tables() %}
    {% set table = declared(table_name) %}
    select
        {% for column in columns %}
            {% if column in table.columns %}
                {{ column }},
            {% else %}
                null::{{ column_type(column) }} as {{ column }},
            {% endif %}
        {% endfor %}
        '{{ table.product_type }}' as product_type,
        '{{ table_name }}' as rule_table,
        {{ table.has_trading_groups | lower }} as has_trading_group,
        {{ var('version_columns') | join(', ') }}
    from {{ ref(table_name ~ '_history') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
