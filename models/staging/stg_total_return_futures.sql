-- One row per line of a sealed total_return_futures.csv.
{{ stage_rule_table('total_return_futures') }}
