-- One row per rule table with versions as now known. A suite that sees fewer rows than this did not see its table.
select
    rule_table,
    count(*) as version_count
from {{ ref('int_versions') }}
-- A product that is known only from partial rows may name no group, and so have no links to judge.
where known_to = 'infinity' and not is_absent and not is_partial
group by rule_table
