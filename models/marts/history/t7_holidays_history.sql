-- One row per version of a key of t7_holidays, in both time axes.
{{ rule_history('t7_holidays') }}
