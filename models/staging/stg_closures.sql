-- One row per line of a sealed closures.csv.
{{ stage_rule_table('closures') }}
