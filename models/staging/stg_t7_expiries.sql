-- One row per line of a sealed t7_expiries.csv.
{{ stage_rule_table('t7_expiries') }}
