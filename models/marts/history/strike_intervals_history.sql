-- One row per version of a key of strike_intervals, in both time axes.
{{ rule_history('strike_intervals') }}
