-- One row per finding of the gate, waived or not.
{{ after_gate() }}

select
    check_name,
    severity,
    subject,
    product_id,
    valid_from,
    valid_to,
    release_id,
    message,
    is_waived,
    rule_table,
    waived_because,
    has_unsealed_waiver
from {{ ref('gate_findings') }}
