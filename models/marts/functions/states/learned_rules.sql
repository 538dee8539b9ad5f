-- One row per product, rule and stretch of days on which two states of knowledge differ.
{{ config(meta={'parameters': 'from_known_at, known_at := null', 'returns': 'table'}) }}

with either as (
    select
        held.* replace (coalesce(held.valid_to, 'infinity') as valid_to),
        held.known_from <= asked.asked_before and asked.asked_before < coalesce(held.known_to, 'infinity') as is_old,
        {{ is_known('held') }} as is_new
    from {{ asked(none, before=known_instant('from_known_at')) }}
    inner join {{ table_ref('rule_values_history') }} as held
        on held.known_from <= greatest(asked.asked_before, asked.asked_instant)
),

sides as materialized (
    select * from either
    where either.is_old != either.is_new
),

boundaries as (
    select
        { 'product_id': product_id, 'rule': rule } as subject,
        unnest([valid_from, valid_to]) as boundary
    from sides
),

compared as (
    select
        sides.product_id,
        sides.rule,
        max(sides.value) filter (sides.is_old) as old_value,
        max(sides.value) filter (sides.is_new) as new_value,
        bool_or(sides.is_old and sides.is_contested) as was_contested,
        bool_or(sides.is_new and sides.is_contested) as is_contested,
        max(sides.source) filter (sides.is_new) as source,
        stretches.valid_from,
        stretches.valid_to
    from ({{ periods_between('boundaries', 'subject') }}) as stretches
    inner join sides
        on
            stretches.subject['product_id'] = sides.product_id
            and stretches.subject['rule'] = sides.rule
            and {{ periods_overlap('stretches', 'sides') }}
    group by sides.product_id, sides.rule, stretches.valid_from, stretches.valid_to
),

differing as (
    select * from compared
    where old_value is distinct from new_value or was_contested != is_contested
)

select
    product_id,
    rule,
    old_value,
    new_value,
    valid_from,
    nullif(valid_to, 'infinity') as valid_to,
    source,
    was_contested,
    is_contested
from ({{ merge_periods('differing', [
    'product_id', 'rule', 'old_value', 'new_value', 'was_contested', 'is_contested', 'source'
], 'valid') }}) as merged
order by product_id, rule, valid_from
