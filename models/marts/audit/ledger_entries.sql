-- One row per ledger entry: a release or a withdrawal.
{{ after_gate() }}

select
    entry_number,
    action,
    release_id,
    title,
    source,
    effective,
    effective_from,
    certain_from,
    published_on,
    is_consolidated,
    replaces,
    reason,
    recorded_at,
    sealed_at,
    is_backfilled,
    rule_tables,
    files_sha256,
    entry_hash
from {{ ref('int_ledger_entries') }}
order by entry_number
