-- One row per product and rectangle of the two times in which all of its rules stand still.
{{ config(meta={'as_of': 'product_rules'}) }}
{{ after_gate() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

with tiles as materialized (
    select
        *,
        row_number() over () as tile_id,
        hash(*columns(* exclude (valid_from, valid_to, known_from, known_to))) as key_id
    from {{ ref('int_product_rows') }}
),

-- Neighbours that say the same become one, so that a row is cut only where a rule or its release changes.
united as (
    {{ unite('tiles') }}
),

rules as (
    select * from tiles
    where tile_id in (
        select min(firsts.tile_id) from tiles as firsts
        group by firsts.key_id
    )
)

select
    rules.* exclude (key_id, tile_id, valid_from, valid_to, known_from, known_to),  -- noqa: AM04
    {{ published_periods('united') }}
from united
inner join rules on united.key_id = rules.key_id
order by rules.product_id, united.valid_from, united.known_from
