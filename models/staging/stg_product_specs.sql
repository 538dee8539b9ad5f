-- One row per line of a sealed product_specs.csv.
{{ stage_rule_table('product_specs') }}
