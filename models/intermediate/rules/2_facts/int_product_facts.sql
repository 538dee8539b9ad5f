-- One row per fact about a product.
{{ config(materialized='plain_view') }}

select * from {{ ref('int_source_facts') }}
union all by name
select * from {{ ref('int_settling_facts') }}
union all by name
select * from {{ ref('int_pull_facts') }}
union all by name
select * from {{ ref('int_relisting_facts') }}
