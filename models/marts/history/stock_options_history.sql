-- One row per version of a key of stock_options, in both time axes.
{{ rule_history('stock_options') }}
