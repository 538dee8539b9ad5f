-- One row per product and rectangle in which every pull lists it, or lacks it once any source has had it.
with versions as (
    select * from {{ ref('int_versions') }}
    where rule_table = 't7_products'
),

-- Two small timelines for each product say from when a document has had it, and from when a pull has.
sightings as (
    select key, 'by a document' as rule, 'seen' as value, valid_from, known_from, known_to
    from {{ ref('int_document_statements') }}
    where rule = 'is_listed' and value is not null and exists (select 1 from versions)
    union
    select key, 'by a pull' as rule, 'seen' as value, valid_from, known_from, known_to
    from {{ ref('int_statements') }}
    where rule_table = 't7_products' and row_hash is not null
),

-- Only the products that documents have can be missed before T7 has ever had them.
statements as (
    select
        *, false as is_dated, valid_from as certain_from, null as source, null as release_id, 0 as precedence,
        0 as entry_number, false as is_set_aside, false as is_repeated_by_pulls
    from sightings
    where
        key in (
            select others.key from sightings as others
            where others.rule = 'by a document'
        )
    union all by name
    select distinct key, 'by a pull' as rule, {{ not_on_record() }} from sightings
    where rule = 'by a document'
),

periods as materialized (
    {{ runs('statements') }}
)

select
    key as product_id,
    'is_listed' as rule,
    (not is_absent)::varchar as value,
    false as is_set_aside,
    rule_table as source,
    {{ rectangle() }}
from versions
union all
select
    printed.key as product_id, 'is_listed' as rule, 'false' as value, false as is_set_aside, 't7_products' as source,
    {{ shared_period('printed', 'unpulled', 'valid') }}, {{ shared_period('printed', 'unpulled', 'known') }}
from periods as printed
inner join periods as unpulled
    on
        printed.key = unpulled.key and {{ periods_overlap('printed', 'unpulled') }}
        and {{ periods_overlap('printed', 'unpulled', 'known') }}
where printed.rule = 'by a document' and unpulled.value is null
