-- One row per line of a sealed t7_products.csv.
{{ stage_rule_table('t7_products') }}
