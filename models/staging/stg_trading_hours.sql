-- One row per line of a sealed trading_hours.csv.
{{ stage_rule_table('trading_hours') }}
