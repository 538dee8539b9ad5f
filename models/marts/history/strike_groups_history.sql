-- One row per version of a key of strike_groups, in both time axes.
{{ rule_history('strike_groups') }}
