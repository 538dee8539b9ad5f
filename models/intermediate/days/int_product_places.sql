-- One row per product and rectangle of the two times in which the same closures reach it.
with tiles as (
    select
        struct_pack(product_id, group_id, country, home_country, follows_closures) as key_id,
        valid_from,
        coalesce(valid_to, 'infinity') as valid_to,
        known_from,
        coalesce(known_to, 'infinity') as known_to
    from {{ ref('product_rules_history') }}
)

select
    unnest(key_id),  -- noqa: AL03
    {{ rectangle() }}
from ({{ unite('tiles') }})
