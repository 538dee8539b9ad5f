-- One row per line of a sealed t7_holidays.csv.
{{ stage_rule_table('t7_holidays') }}
