-- One row per rule that dbt_project.yml declares. A start has a season.
select
    *,
    case when summer_of != '' then 'summer' when list_contains(list(summer_of) over (), rule) then 'winter' end
        as season
from {{ rules_as_rows() }}
