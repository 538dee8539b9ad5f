-- One row per line of a sealed product_facts.csv.
{{ stage_rule_table('product_facts') }}
