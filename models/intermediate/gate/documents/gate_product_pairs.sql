-- One row per two versions of one product ID, in different tables, that are in force together.
with versions as (
    {% for model in ['gate_products', 'gate_thresholds'] %}
        select
            rule_table,
            product_id,
            group_id,
            release_id,
            valid_from,
            valid_to
        from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- Most IDs are in one table only, and need no comparing.
shared_ids as (
    select * from versions
    qualify min(rule_table) over (partition by product_id) != max(rule_table) over (partition by product_id)
)

select
    one.rule_table,
    one.product_id,
    one.group_id,
    one.release_id,
    other.rule_table as other_table,
    other.group_id as other_group_id,
    other.release_id as other_release_id,
    greatest(one.valid_from, other.valid_from) as valid_from,
    least(one.valid_to, other.valid_to) as valid_to,
    if(one.rule_table = 'premium_thresholds', other.group_id, one.group_id) as expected_group_id,
    if(one.rule_table = 'premium_thresholds', null, other.rule_table) as second_annex
from shared_ids as one
inner join shared_ids as other
    on
        one.product_id = other.product_id
        and one.rule_table != other.rule_table
        and {{ periods_overlap('one', 'other') }}
where
    other.rule_table != 'premium_thresholds'
    and (
        one.rule_table = 'premium_thresholds'
        or (one.valid_from, one.rule_table) > (other.valid_from, other.rule_table)
    )
