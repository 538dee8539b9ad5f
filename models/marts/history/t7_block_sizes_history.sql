-- One row per version of a key of t7_block_sizes, in both time axes.
{{ rule_history('t7_block_sizes') }}
