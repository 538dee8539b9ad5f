-- One row per product and stretch of days, as now known, with its listing and its group. `valid_to` is excluded.
-- `country` is the home country of a product that is on a share and has no group, and is otherwise null.
-- `draft` and `review` name those products, since a change to that country's groups misses them.
{{ config(materialized='plain_view') }}

select
    product_id,
    is_listed,
    group_id,
    case when group_id is null and {{ is_on_a_share() }} then home_country end as country,
    valid_from,
    coalesce(valid_to, 'infinity') as valid_to
from {{ ref('product_rules_history') }}
where known_to is null
