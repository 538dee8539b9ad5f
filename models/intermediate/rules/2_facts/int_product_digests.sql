-- One row per product, with a digest of all that its rules and their changes are worked out from.
{{ config(pre_hook="{{ keep_last_digests() }}", post_hook="{{ list_stale_products() }}") }}

-- A rule can step only on a day when one of the product's facts starts or ends.
with days as materialized (
    select key_id as product_id, day, min(known_from) as known_from
    from (select *, unnest([valid_from, valid_to]) as day from {{ ref('int_fact_bundles') }})  -- noqa: ST05
    where day < 'infinity'
    group by key_id, day
),

pulls as (
    select around.day, sum(hash(around)) as digest from ({{ pulls_around('days') }}) as around
    group by around.day
),

said as (
    select
        statements.key,
        sum(hash(
            statements.rule_table, statements.kind, statements.valid_from, statements.certain_from,
            statements.is_start_known, statements.known_from, statements.known_to, releases.entry_number,
            releases.release_id
        )) as digest
    from {{ ref('int_statements') }} as statements
    inner join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
    where statements.rule_table in ({{ sql_list(rule_cells('(?!t7_)', tables_only=true)) }})
    group by statements.key
),

keys as (
    select distinct product_id, product_id as key from days
    union
    select product_id, key from {{ ref('int_product_facts') }}
    where source in ('trading_hours', 'allocation_schemes')
),

parts as (
    select bundles.key_id as product_id, hash(bundles) as part from {{ ref('int_fact_bundles') }} as bundles
    union all
    select expiries.product_id, hash(expiries) as part from {{ ref('int_last_expiries') }} as expiries
    union all
    select days.product_id, hash(pulls) as part from days
    inner join pulls on days.day = pulls.day
    union all
    select keys.product_id, hash(said) as part from keys
    inner join said on keys.key = said.key
)

select product_id, sum(part) as digest from parts
group by product_id
