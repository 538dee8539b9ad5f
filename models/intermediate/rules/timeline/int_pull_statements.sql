-- One row per statement of a pull that can matter, apart from those on a product's listing.
with pulled_values as (
    select * from {{ ref('int_pulled_values') }}
),

others as not materialized (
    select * from {{ ref('int_other_statements') }}
    where key in (select pulled_values.product_id from pulled_values)
),

-- Most rules that a pull sets aside never had a value.
valued as (
    select key as product_id, rule from others
    where value is not null
    union
    select product_id, rule from pulled_values
    where value is not null
),

wanted as (
    select * from pulled_values
    semi join valued using (product_id, rule)  -- noqa: ST07
)

select {{ statement_columns() }} from ({{ pull_statements('wanted', 'others') }})
