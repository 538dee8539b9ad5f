-- One row per version in which a key is known to be absent: it was struck, or a whole version dropped it.
{{ after_gate() }}

select
    versions.rule_table,
    versions.key,
    {{ published_version('versions') }}
from {{ ref('int_settled_versions') }} as versions
where versions.is_absent
order by versions.state_id, versions.known_from
