-- One row per version of a key of total_return_futures, in both time axes.
{{ rule_history('total_return_futures') }}
