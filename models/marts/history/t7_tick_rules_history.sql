-- One row per version of a key of t7_tick_rules, in both time axes.
{{ rule_history('t7_tick_rules') }}
