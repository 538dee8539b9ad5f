-- One row per version of a premium threshold row, as now known.
{{ current_versions('premium_thresholds') }}
