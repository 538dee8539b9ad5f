-- One row per version of a key of clauses, in both time axes.
{{ rule_history('clauses') }}
