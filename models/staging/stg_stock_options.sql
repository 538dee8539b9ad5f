-- One row per line of a sealed stock_options.csv.
{{ stage_rule_table('stock_options') }}
