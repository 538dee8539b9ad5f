-- One row per release, with what ended it if anything has.
with entries as (
    select * from {{ ref('ledger_entries') }}
),

periods as (
    select * from {{ ref('int_releases') }}
)

select
    periods.entry_number,
    entries.release_id,
    entries.title,
    entries.source,
    entries.effective,
    entries.effective_from,
    entries.certain_from,
    entries.published_on,
    entries.is_consolidated,
    entries.replaces,
    entries.recorded_at,
    entries.sealed_at,
    entries.is_backfilled,
    entries.rule_tables,
    entries.files_sha256,
    entries.entry_hash,
    nullif(periods.known_to, 'infinity') as known_to,
    successors.release_id as replaced_by,
    withdrawals.reason as withdrawal_reason,
    entries.recorded_by,
    entries.drafted_by,
    entries.approved_by,
    entries.is_draft
from entries
inner join periods on entries.release_id = periods.release_id and entries.action != 'withdrawal'
left join entries as successors on entries.release_id = successors.replaces
left join entries as withdrawals on entries.release_id = withdrawals.release_id and withdrawals.action = 'withdrawal'
order by periods.entry_number
