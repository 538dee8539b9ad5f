-- One row per version of a key of stock_futures, in both time axes.
{{ rule_history('stock_futures') }}
