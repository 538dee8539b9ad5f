-- One row per rule that dbt_project.yml declares. A start has a season, and is one of a pair.
select
    * exclude (summer_of),
    coalesce(nullif(summer_of, ''), rule) as pair,
    case when summer_of != '' then 'summer' when count(*) over (partition by pair) > 1 then 'winter' end as season
from {{ rules_as_rows() }}
