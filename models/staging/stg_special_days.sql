-- One row per line of a sealed special_days.csv.
{{ stage_rule_table('special_days') }}
