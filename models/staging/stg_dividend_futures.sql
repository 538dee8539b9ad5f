-- One row per line of a sealed dividend_futures.csv.
{{ stage_rule_table('dividend_futures') }}
