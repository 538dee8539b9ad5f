-- One row per line of a sealed t7_block_sizes.csv.
{{ stage_rule_table('t7_block_sizes') }}
