-- A rectangle that is turned inside out could hide an overlap from versions_never_overlap.
select
    rule_table,
    key,
    valid_from,
    known_from,
    release_id
from {{ ref('rule_versions') }}
where valid_to <= valid_from or known_to <= known_from
