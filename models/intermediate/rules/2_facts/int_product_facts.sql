-- One row per fact about a product. The facts of one rectangle share an ID, which leaves far fewer to overlay.
with facts as (
    select * from {{ ref('int_source_facts') }}
    union all by name
    select * from {{ ref('int_settling_facts') }}
    union all by name
    select * from {{ ref('int_pull_facts') }}
    union all by name
    select * from {{ ref('int_relisting_facts') }}
)

select *, hash(sum(hash(*columns(* exclude ({{ rectangle() }})))) over same_rectangle) as fact_id from facts
window same_rectangle as (partition by product_id, {{ rectangle() }})
