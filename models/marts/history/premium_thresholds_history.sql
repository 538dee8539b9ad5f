-- One row per version of a key of premium_thresholds, in both time axes.
{{ rule_history('premium_thresholds') }}
