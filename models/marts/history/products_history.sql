-- One row per version of a product of any annex. A column that its annex lacks is null.
{{ config(meta={'shown_as': 'view'}) }}

{% for table_name in product_tables() %}
    select
        {% for column in product_columns() %}
            {% if column in declared(table_name).columns %}
                {{ column }},
            {% else %}
                null::{{ column_type(column) }} as {{ column }},
            {% endif %}
        {% endfor %}
        '{{ declared(table_name).product_type }}' as product_type,
        '{{ table_name }}' as rule_table,
        {{ declared(table_name).has_trading_groups | lower }} as has_trading_group,
        {{ var('version_columns') | join(', ') }}
    from {{ ref(table_name ~ '_history') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
