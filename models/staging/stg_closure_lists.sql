-- One row per line of a sealed closure_lists.csv.
{{ stage_rule_table('closure_lists') }}
