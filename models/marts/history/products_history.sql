-- One row per version of a product of any annex. A column that its annex lacks is null.

with products as (
    {% for table_name in product_tables() %}
        select
            *,
            '{{ declared(table_name).product_type }}' as product_type,
            '{{ table_name }}' as rule_table,
            {{ declared(table_name).has_trading_groups | lower }} as has_trading_group
        from {{ ref(table_name ~ '_history') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    {{ product_columns() | join(', ') }},
    product_type,
    rule_table,
    has_trading_group,
    {{ declaration('version_columns') | join(', ') }}
from products
