-- One row per line of a sealed allocation_schemes.csv.
{{ stage_rule_table('allocation_schemes') }}
