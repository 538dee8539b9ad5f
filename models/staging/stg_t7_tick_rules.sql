-- One row per line of a sealed t7_tick_rules.csv.
{{ stage_rule_table('t7_tick_rules') }}
