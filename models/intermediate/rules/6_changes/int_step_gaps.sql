-- One row per step from no value, and earlier stretch of days in which that rule had one.
{{ by_product() }}

select
    steps.product_id, steps.rule, steps.day, held.value, held.valid_to as ended_on,
    greatest(steps.known_from, held.known_from) as known_from, least(steps.known_to, held.known_to) as known_to
from {{ this_batch(ref('int_steps')) }} as steps
inner join {{ this_batch(ref('rule_values_history')) }} as held
    on
        steps.product_id = held.product_id and steps.rule = held.rule and steps.day > held.valid_to
        and steps.known_to > held.known_from and steps.known_from < coalesce(held.known_to, 'infinity')
where steps.old_value is null
