-- One row per version of a key of allocation_schemes, in both time axes.
{{ rule_history('allocation_schemes') }}
