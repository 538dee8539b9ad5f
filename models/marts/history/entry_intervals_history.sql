-- One row per version of a key of entry_intervals, in both time axes.
{{ rule_history('entry_intervals') }}
