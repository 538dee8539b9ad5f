-- One row per line of a sealed t7_trading_hours.csv.
{{ stage_rule_table('t7_trading_hours') }}
