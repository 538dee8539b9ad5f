-- One row per line of a sealed group_markets.csv.
{{ stage_rule_table('group_markets') }}
