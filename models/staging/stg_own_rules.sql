-- One row per line of a sealed own_rules.csv.
{{ stage_rule_table('own_rules') }}
