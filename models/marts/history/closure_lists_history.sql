-- One row per version of a key of closure_lists, in both time axes.
{{ rule_history('closure_lists') }}
