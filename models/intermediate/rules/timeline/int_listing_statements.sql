-- One row per statement of any source on whether a product is listed. These come first, since a long gap in a product's
-- listing ends its other rules.
with documents as (
    select * from {{ ref('int_document_statements') }}
    where rule = 'is_listed'
),

products as (
    select key from {{ ref('int_document_statements') }}
    where source not in {{ group_tables() }}
    union
    select product_id from {{ ref('int_pulled_values') }}
    union
    select product_id from {{ ref('int_pulled_listings') }}
),

together as (
    select * from documents
    union all by name
    select * from ({{ pull_statements(ref('int_pulled_listings'), 'documents') }})
    union all by name
    select key, 'is_listed' as rule, {{ not_on_record() }} from products
)

select {{ statement_columns() }} from together
