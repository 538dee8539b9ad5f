-- One row per version of a product in T7, as now known.
{{ current_versions('t7_products') }}
