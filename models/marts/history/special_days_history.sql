-- One row per version of a key of special_days, in both time axes.
{{ rule_history('special_days') }}
