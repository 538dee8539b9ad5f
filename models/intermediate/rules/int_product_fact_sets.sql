-- One row per set of facts about a product, as a map from their names to their values.
with members as (
    select
        facts_id,
        unnest(any_value(fact_ids)) as fact_id
    from {{ ref('int_product_tiles') }}
    group by facts_id
),

facts as (
    select distinct on (fact_id) * from {{ ref('int_product_facts') }}
),

named as (
    select
        members.facts_id,
        facts.key_id as product_id,
        facts.fact_name,
        max(facts.value) as value
    from members
    inner join facts on members.fact_id = facts.fact_id
    group by all
)

select
    facts_id,
    product_id,
    map(list(fact_name), list(value)) as facts
from named
group by facts_id, product_id
