-- One row per version of a key of own_rules, in both time axes.
{{ rule_history('own_rules') }}
