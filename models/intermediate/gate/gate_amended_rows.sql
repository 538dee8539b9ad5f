-- One row per `amended` row that is dated after its product's dated delisting, as now known.
with amended as (
    select
        *,
        if(rule_table in {{ fact_tables() }}, split_part(key, '/', 1), key) as product_id
    from {{ ref('int_statements') }}
    where kind = 'partial' and is_start_known and known_to = 'infinity' and rule_table not in {{ group_tables() }}
),

delistings as (
    select * from {{ ref('int_listings') }}
    where not is_listed and is_dated and known_to = 'infinity'
),

-- A rename gives the new ID each row that was announced for the old one.
taken_over as (
    select distinct
        renames.value as product_id,
        amended.rule_table,
        amended.valid_from
    from {{ ref('int_document_statements') }} as renames
    inner join amended on renames.key = amended.product_id
    where renames.rule = 'formerly' and renames.known_to = 'infinity'
)

select
    amended.product_id,
    amended.rule_table,
    releases.release_id,
    amended.valid_from,
    delistings.valid_to,
    delistings.valid_from::varchar as delisted_on
from amended
inner join {{ ref('int_releases') }} as releases on amended.entry_number = releases.entry_number
anti join taken_over using (product_id, rule_table, valid_from)  -- noqa: ST07
inner join delistings
    on
        amended.product_id = delistings.product_id
        and amended.valid_from > delistings.valid_from and amended.valid_from < delistings.valid_to
