-- One row per waiver that counts, typed, with whether it covers any day of any finding.
with entries as (
    select * from {{ ref('int_ledger_entries') }}
),

waivers as (
    select
        written.check_name,
        written.subject,
        written.reason,
        written.product_id,
        written.waiver_id,
        entries.recorded_by as approver,
        entries.recorded_at,
        coalesce(written.valid_from::date, '-infinity') as valid_from,
        coalesce(written.valid_to::date, 'infinity') as valid_to
    from {{ ref('stg_waivers') }} as written
    left join entries on written.waiver_id = entries.release_id and entries.action = 'waiver'
    anti join entries as withdrawals on written.waiver_id = withdrawals.release_id and withdrawals.action = 'withdrawal'
),

results as (
    select * replace (valid_from::date as valid_from, valid_to::date as valid_to)
    from {{ ref('gate_results') }}
)

select
    waivers.check_name,
    waivers.subject,
    waivers.valid_from,
    waivers.valid_to,
    waivers.reason,
    exists(
        select 1 from results
        where {{ waiver_names('waivers', 'results') }} and {{ periods_overlap('waivers', 'results') }}
    ) as is_used,
    waivers.waiver_id is not null as is_sealed,
    waivers.approver,
    waivers.product_id,
    waivers.waiver_id,
    waivers.recorded_at
from waivers
