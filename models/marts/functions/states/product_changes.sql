-- One row per change to a product's rule that can have fallen after one day and by another.
{{ config(meta={
    'parameters': 'from_day, to_day, known_at := null, of_products := null, known_from := null', 'returns': 'table',
}) }}

-- A rename is a change to the old ID too.
with of_ids as (
    select * from {{ rows_of('product_changes_history', 'of_products') }}
    union
    select * from {{ rows_of('product_changes_history', 'of_products', 'old_value') }}
    where change = 'renamed'
),

either as (
    select
        held.*,
        {{ is_known('held') }} as is_new,
        (held.known_from <= asked.asked_before and asked.asked_before < coalesce(held.known_to, 'infinity')) is true
            as is_old,
        held.earliest_on <= asked.asked_day and coalesce(held.latest_on, 'infinity') > asked.asked_first as is_in_days
    from {{ asked(
        'to_day', first=macro_ref('frankfurt_day') ~ '(from_day)',
        before=macro_ref('frankfurt_instant') ~ '(known_from)'
    ) }}
    cross join of_ids as held
),

sides as materialized (
    select * from either
    where either.is_old or either.is_new
)

select
    sides.product_id,
    sides.name,
    sides.rule,
    case when sides.is_new then sides.change else 'retracted' end as change,
    sides.old_value,
    sides.new_value,
    sides.earliest_on,
    sides.latest_on,
    sides.source,
    sides.release_id
from sides
-- A change is not learned again for having a new source, nor retracted for having its days narrowed.
anti join sides as other
    on
        sides.product_id = other.product_id and sides.rule = other.rule
        and sides.old_value is not distinct from other.old_value
        and sides.new_value is not distinct from other.new_value
        and case
            when sides.is_new
                then
                    other.is_old and sides.earliest_on = other.earliest_on
                    and sides.latest_on is not distinct from other.latest_on
            else
                other.is_new and sides.earliest_on <= coalesce(other.latest_on, 'infinity')
                and other.earliest_on <= coalesce(sides.latest_on, 'infinity')
        end
where sides.is_in_days
order by sides.valid_from, sides.product_id, sides.rule, sides.is_new
