-- One row per product, rule and rectangle in which its ruling stands still.
with rulings as materialized (
    select * exclude (place), hash(*columns(* exclude (set_id))) as key_id from {{ ref('int_rulings') }}
    where is_usable and (is_public or family in ('base_tick', 'enlight_tick'))
),

tiles as (
    select rulings.key_id, {{ rectangle('cut') }} from {{ ref('int_product_tiles') }} as cut
    inner join rulings on cut.set_id = rulings.set_id
),

firsts as (
    select key_id, min(set_id) as set_id from rulings
    group by key_id
)

select rulings.* exclude (set_id, key_id), {{ rectangle('united') }}
from ({{ unite('tiles') }}) as united
inner join firsts on united.key_id = firsts.key_id
inner join rulings on firsts.key_id = rulings.key_id and firsts.set_id = rulings.set_id
