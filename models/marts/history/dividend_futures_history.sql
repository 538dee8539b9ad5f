-- One row per version of a key of dividend_futures, in both time axes.
{{ rule_history('dividend_futures') }}
