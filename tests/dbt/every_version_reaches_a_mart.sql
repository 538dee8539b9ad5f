-- The marts join versions back to their lines, and must neither lose nor repeat one.
with counted as (
    select
        rule_table,
        1 as derived_count,
        0 as published_count
    from {{ ref('int_settled_versions') }}
    union all
    select
        rule_table,
        0 as derived_count,
        1 as published_count
    from {{ ref('rule_versions') }}
)

select rule_table
from counted
group by rule_table
having sum(derived_count) != sum(published_count)
