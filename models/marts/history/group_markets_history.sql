-- One row per version of a key of group_markets, in both time axes.
{{ rule_history('group_markets') }}
