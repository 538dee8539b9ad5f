-- One row per line of a sealed strike_groups.csv.
{{ stage_rule_table('strike_groups') }}
