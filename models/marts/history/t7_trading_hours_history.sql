-- One row per version of a key of t7_trading_hours, in both time axes.
{{ rule_history('t7_trading_hours') }}
