-- One row per version of a product of any annex. A column that its annex lacks is null.
-- The linter cannot indent a call block.
-- noqa: disable=LT02
{{ config(materialized='view') }}

{% call(table_name) union_in_pairs(product_tables()) %}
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
    from {{ local_ref(table_name ~ '_history') }}
{% endcall %}
