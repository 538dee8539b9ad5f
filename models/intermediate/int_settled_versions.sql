-- One row per version, cut in transaction time wherever a repeat ended the doubt about its date.
{{ config(materialized='plain_view') }}

select
    versions.* replace (  -- noqa: AM04
        coalesce(windows.known_from, versions.known_from) as known_from,
        coalesce(windows.known_to, versions.known_to) as known_to,
        coalesce(windows.certain_from, versions.certain_from) as certain_from
    )
from {{ ref('int_versions') }} as versions
left join {{ ref('int_settled_windows') }} as windows
    on versions.state_id = windows.version_id['state_id'] and versions.known_from = windows.version_id['known_from']
