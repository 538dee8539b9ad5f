-- One row per waiver that was ever sealed, with the period of knowledge in which it counts.
with entries as (
    select * from {{ ref('ledger_entries') }}
)

select
    waivers.waiver_id,
    waivers.check_name,
    waivers.subject,
    waivers.product_id,
    waivers.valid_from::date as valid_from,
    waivers.valid_to::date as valid_to,
    waivers.reason,
    entries.recorded_by as approver,
    entries.recorded_at as known_from,
    withdrawals.recorded_at as known_to,
    withdrawals.reason as withdrawal_reason,
    entries.drafted_by
from {{ ref('stg_waivers') }} as waivers
inner join entries on waivers.waiver_id = entries.release_id and entries.action = 'waiver'
left join entries as withdrawals on waivers.waiver_id = withdrawals.release_id and withdrawals.action = 'withdrawal'
order by entries.entry_number
