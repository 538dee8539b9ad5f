-- One row per line of a sealed stock_futures.csv.
{{ stage_rule_table('stock_futures') }}
