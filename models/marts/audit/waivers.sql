-- One row per waiver that this build applied.
{{ after_gate() }}

select
    check_name,
    subject,
    nullif(valid_from, '-infinity') as valid_from,
    nullif(valid_to, 'infinity') as valid_to,
    reason,
    is_used,
    is_sealed,
    approver,
    product_id,
    waiver_id,
    recorded_at
from {{ ref('gate_waivers') }}
order by check_name, subject, valid_from
