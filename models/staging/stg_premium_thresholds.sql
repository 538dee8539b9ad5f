-- One row per line of a sealed premium_thresholds.csv.
{{ stage_rule_table('premium_thresholds') }}
