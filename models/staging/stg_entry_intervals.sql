-- One row per line of a sealed entry_intervals.csv.
{{ stage_rule_table('entry_intervals') }}
