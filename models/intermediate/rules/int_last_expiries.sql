-- One row per product and rectangle with T7's last listed expiry. It rolls so often that it joins the other rules last.
with facts as materialized (
    select product_id as key_id, { 'day': last_expiry, 'release_id': release_id } as held, {{ rectangle() }}
    from ({{ typed_rows('t7_terms', ref('int_versions')) }})
    where last_expiry is not null
    union all by name
    select key as key_id, { 'text': doubt, 'day': shown_value, 'release_id': shown_release_id } as doubt, {{ rectangle() }}
    from {{ ref('int_doubts') }}
    where rule_table = 't7_terms' and field = 'last_expiry'
),

numbered as materialized (
    select *, hash(held, doubt) as fact_id from facts
),

contents as materialized (
    select distinct fact_id, held, doubt from numbered
),

tiles as (
    {{ overlay('numbered') }}
)

select
    tiles.key_id as product_id,
    coalesce(one.held, other.held)['day'] as last_expiry,
    coalesce(one.held, other.held)['release_id'] as release_id,
    coalesce(one.doubt, other.doubt)['text'] as doubt,
    coalesce(one.doubt, other.doubt)['day'] as other_value,
    coalesce(one.doubt, other.doubt)['release_id'] as other_release_id,
    {{ rectangle('tiles') }}
from tiles
inner join contents as one on tiles.fact_ids[1] = one.fact_id
inner join contents as other on tiles.fact_ids[-1] = other.fact_id
where last_expiry is not null
