-- One row per product, rule, day on which its value differs from the day before's, and period of knowledge.
{{ by_product() }}

with sides as materialized (
    select
        struct_pack(product_id, rule, day := unnest([valid_from, valid_to])) as step,
        unnest([true, false]) as is_new, value, known_from, coalesce(known_to, 'infinity') as known_to
    from {{ this_batch(ref('rule_values_history')) }}
    where rule != 'last_expiry'
),

compared as (
    select
        step, known_from, known_to,
        max(value) filter (not is_new) as old_value, max(value) filter (is_new) as new_value
    from ({{ cut_by_knowledge("(from sides where step['day'] is not null)", 'step') }})
    group by step, known_from, known_to
    having old_value is distinct from new_value
)

select step.*, * exclude (step)
from ({{ merge_periods('compared', ['step', 'old_value', 'new_value'], 'known') }})
