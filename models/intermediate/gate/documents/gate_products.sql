-- One row per version of a product of any annex, as now known.
{% for table_name in product_tables() %}
    ({{ current_versions(table_name) }})
    {{ 'union all by name' if not loop.last }}
{% endfor %}
