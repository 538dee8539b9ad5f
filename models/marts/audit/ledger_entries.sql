-- One row per ledger entry: a release, a pull, a withdrawal or a waiver.
{{ after_gate() }}

select
    ledger_number as entry_number,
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
    entry_hash,
    recorded_by,
    drafted_by,
    approved_by,
    is_draft
from {{ ref('int_ledger_entries') }}
order by ledger_number
