-- One row per rule table with versions as now known. A suite that sees fewer rows than this did not see its table.
select
    rule_table,
    count(*) as version_count
from {{ ref('int_versions') }}
where known_to = 'infinity' and not is_absent
group by rule_table
