-- One row per version of a key of trading_hours, in both time axes.
{{ rule_history('trading_hours') }}
