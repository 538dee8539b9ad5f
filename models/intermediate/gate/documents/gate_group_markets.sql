-- One row per version of a group's cash market, as now known.
{{ current_versions('group_markets') }}
