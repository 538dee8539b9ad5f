-- One row per set of facts and cell, with all that the facts say of that cell.
with members as (
    select set_id, product_id, unnest(any_value(fact_ids)) as fact_id from {{ ref('int_product_tiles') }}
    group by set_id, product_id
),

facts as (
    select members.set_id, facts.* exclude (fact_id, shown_on, {{ rectangle() }}) from members
    inner join {{ ref('int_product_facts') }} as facts
        on members.product_id = facts.product_id and members.fact_id = facts.fact_id
),

cells as (
    select set_id, product_id, rule, source, key, field, max(columns(* exclude (set_id, product_id, rule, source, key, field)))
    from facts
    group by set_id, product_id, rule, source, key, field
),

relistings as (
    select set_id, max(since) as delisted_on from facts
    where rule = 'relisted'
    group by set_id
)

select cells.*, {{ origin_of('cells.source') }} as origin from cells
-- What documents said of an earlier product with this ID does not hold for this one.
anti join relistings
    on
        cells.set_id = relistings.set_id and cells.key = cells.product_id and cells.said_on < relistings.delisted_on
        and cells.source != 't7_trading_hours'
where cells.source is not null
