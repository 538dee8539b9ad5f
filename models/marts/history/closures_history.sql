-- One row per version of a key of closures, in both time axes.
{{ rule_history('closures') }}
