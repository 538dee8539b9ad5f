-- One row per product, rule and rectangle of the two times.
{{ after_gate() }}

select
    held.product_id,
    held.rule,
    held.value,
    held.is_contested,
    held.other_value,
    held.other_release_id,
    held.source,
    held.release_id,
    held.is_date_certain,
    {{ published_periods('held') }}
from {{ ref('int_rule_values') }} as held
where held.is_shown
order by held.product_id, held.rule, held.valid_from, held.known_from
