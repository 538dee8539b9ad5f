-- One row per group, rule and rectangle in which the group has one value for it, or none.
with stated as (
    select * from {{ ref('int_document_statements') }}
    where source in {{ group_tables() }}
),

-- Any group of options may come to have an allocation of its own.
statements as (
    select * from stated
    union all by name
    select distinct 'stock_options/' || value as key, 'allocation_scheme' as rule, {{ not_on_record() }}
    from {{ ref('int_document_statements') }}
    where rule = 'group_id' and value is not null
)

select key, rule, value, is_set_aside, is_dated, certain_from, source, release_id, precedence, {{ rectangle() }}
from ({{ runs('statements', 'struct_pack(value, is_set_aside)') }})
