-- One row per line of a sealed strike_intervals.csv.
{{ stage_rule_table('strike_intervals') }}
