-- One row per ledger entry, typed. By publication, releases are numbered and timed in the order that they came out.
with entries as (
    select
        *,
        string_split(effective, '..') as effective_days
    from {{ ref('stg_ledger') }}
)

select
    entry_number::integer as entry_number,
    action,
    release_id,
    title,
    source,
    effective,
    effective_days[1]::date as effective_from,
    nullif(effective_days[-1], '')::date as certain_from,
    published::date as published_on,
    consolidated is not null as is_consolidated,
    replaces,
    reason,
    coalesce(public_at, recorded_at)::timestamptz as recorded_at,
    sealed_at::timestamptz as sealed_at,
    recorded_at::timestamptz < sealed_at::timestamptz as is_backfilled,
    list_filter(regexp_extract_all(files, '(?:^| )(\w+)\.csv', 1), lambda name: name != 'pull') as rule_tables,
    files_sha256,
    entry_hash,
    recorded_by,
    ledger_number::integer as ledger_number,
    counts_from::timestamptz as counts_from,
    drafted_by,
    approved_by,
    is_draft is not null as is_draft
from entries
