-- One row per product, day with a step, and statement of a document on that day about the product or any of its groups.
{{ by_product() }}

with days as (
    select distinct product_id, day from {{ this_batch(ref('int_steps')) }}
),

keys as (
    select distinct product_id, product_id as key from days
    union
    select product_id, key from {{ this_batch(ref('int_product_facts')) }}
    where source in ('trading_hours', 'allocation_schemes')
),

-- Left to itself, DuckDB may join on the day first, and so pair every product with every statement of that day.
wanted as materialized (
    select days.product_id, days.day, keys.key from days
    inner join keys on days.product_id = keys.product_id
)

select
    wanted.product_id, wanted.day, statements.rule_table, statements.key, statements.kind, statements.is_start_known,
    statements.certain_from, releases.release_id, statements.known_from, statements.known_to,
    row_number() over (partition by wanted.product_id, wanted.day order by statements.statement_id) as precedence
from wanted
inner join {{ ref('int_statements') }} as statements
    on wanted.key = statements.key and wanted.day = statements.valid_from
inner join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
where statements.rule_table in ({{ sql_list(rule_cells('(?!t7_)', tables_only=true)) }})
