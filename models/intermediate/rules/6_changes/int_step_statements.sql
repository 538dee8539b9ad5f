-- One row per product, day with a step, and statement of a document on that day about the product or any of its groups.
with days as (
    select distinct product_id, day from {{ ref('int_steps') }}
),

keys as (
    select distinct product_id, product_id as key from days
    union
    select product_id, key from {{ ref('int_product_facts') }}
    where source in ('trading_hours', 'allocation_schemes')
)

select
    days.product_id, days.day, statements.rule_table, statements.key, statements.kind, statements.is_start_known,
    statements.certain_from, statements.statement_id, releases.release_id, statements.known_from, statements.known_to
from days
inner join keys on days.product_id = keys.product_id
inner join {{ ref('int_statements') }} as statements on keys.key = statements.key and days.day = statements.valid_from
inner join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
where statements.rule_table in ({{ sql_list(rule_cells('(?!t7_)', tables_only=true)) }})
