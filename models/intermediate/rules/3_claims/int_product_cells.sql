-- One row per set of facts and cell, with all that the facts say of that cell.
{{ by_product() }}

with members as (
    select set_id, unnest(any_value(fact_ids)) as fact_id from {{ this_batch(ref('int_product_tiles')) }}
    group by set_id
),

bundles as (
    select distinct on (fact_id) * rename (key_id as product_id)
    from {{ this_batch(ref('int_fact_bundles'), 'key_id') }}
),

facts as (
    select * exclude (fact_id, shown_on, {{ rectangle() }}) from members
    inner join bundles using (fact_id)  -- noqa: ST07
    inner join {{ this_batch(ref('int_product_facts')) }} using (product_id, {{ rectangle() }})  -- noqa: ST07
),

cells as materialized (
    select
        set_id, product_id, rule, source, key, field, {{ origin_of('source') }} as origin,
        max(columns(* exclude (set_id, product_id, rule, source, key, field)))  -- noqa: AL03
    from facts
    group by set_id, product_id, rule, source, key, field
),

reuses as (
    select set_id, field as of_source, since from cells
    where rule in ('reused', 'misnamed', 'returned')
    qualify rule = 'reused' or not bool_or(rule = 'returned') over (partition by set_id)
)

select cells.* from cells
-- What documents said of an earlier product with this ID does not hold for this one.
anti join reuses
    on
        cells.set_id = reuses.set_id and cells.origin != 't7' and cells.key = cells.product_id
        and cells.said_on < reuses.since and cells.source = coalesce(reuses.of_source, cells.source)
