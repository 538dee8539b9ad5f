-- Each product's listing and group, as now known. `draft` and `review` read it, to say whom a change to a group misses.
-- Those are the products that are on a share of the group's country and have no group, and only they have a `country`.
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
