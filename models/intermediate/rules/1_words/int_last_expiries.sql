-- One row per product and rectangle with T7's last listed expiry. It rolls so often that it joins the other rules last.
with facts as materialized (
    select product_id as key_id, last_expiry, release_id, hash(last_expiry, release_id) as fact_id, {{ rectangle() }}
    from ({{ typed_rows('t7_terms', ref('int_versions')) }})
    where last_expiry is not null
    union all by name
    select key as key_id, doubt, shown_value, shown_release_id, hash(doubt) as fact_id, {{ rectangle() }}
    from {{ ref('int_doubts') }}
    where rule_table = 't7_terms' and field = 'last_expiry'
),

contents as materialized (
    select distinct * exclude (key_id, {{ rectangle() }}) from facts
)

-- A tile has a version, or a version and a doubt, in either order.
select
    tiles.key_id as product_id, held.last_expiry, held.release_id, doubted.doubt, doubted.shown_value as other_value,
    doubted.shown_release_id as other_release_id, {{ rectangle('tiles') }}
from (select *, unnest(fact_ids) as fact_id from ({{ overlay('facts') }})) as tiles  -- noqa: ST05
inner join contents as held on tiles.fact_id = held.fact_id and held.last_expiry is not null
inner join contents as doubted
    on if(tiles.fact_ids[1] = tiles.fact_id, tiles.fact_ids[-1], tiles.fact_ids[1]) = doubted.fact_id
