-- One row per statement of any source about a product's rule, numbered in the order in which they apply. This is the
-- timeline. A pull that only repeats the one before is left out, unless it is beside another statement.
{{ in_batches() }}

with listings as (
    select * from {{ this_batch(ref('int_listing_statements'), 'key') }}
),

documents as (
    select * from {{ this_batch(ref('int_document_statements'), 'key') }}
    where rule != 'is_listed' and source not in (
        select cells.source from {{ ref('int_rule_cells') }} as cells
        where cells.is_of_groups
    )
    {% for name in ['int_group_statements', 'int_peer_statements', 'int_fresh_starts'] %}
        union all
        select * from {{ this_batch(ref(name), 'key') }}
    {% endfor %}
),

pulled_values as (
    select * from {{ this_batch(ref('int_pulled_values')) }}
),

-- Most rules that are set aside never had a value.
valued as materialized (
    select key, rule from documents
    where value is not null
    union
    select product_id, rule from pulled_values
    where value is not null
),

of_documents as (
    select * from documents
    semi join valued using (key, rule)
),

of_pulls as (
    select * from pulled_values
    semi join valued on pulled_values.product_id = valued.key and pulled_values.rule = valued.rule
),

-- These rules are read beside one another, so they have a period even where nothing is on record.
openings as (
    select listings.key, rules.rule, {{ not_on_record() }}
    from listings
    inner join {{ ref('int_rules') }} as rules
        on
            rules.rule in ('name', 'has_peer_thresholds') or (rules.kind is not null and rules.partner is not null)
            or rules.rule in (select partners.partner from {{ ref('int_rules') }} as partners)
    where listings.valid_from = '-infinity'
),

together as (
    select * from listings
    union all by name
    select * from of_documents
    union all by name
    select * from ({{ pull_statements('of_pulls', 'of_documents') }})
    union all by name
    select * from openings
)

select
    key as product_id,
    rule,
    value,
    valid_from,
    is_dated,
    dated_in,
    dated_by,
    certain_from,
    source,
    release_id,
    is_set_aside is true as is_set_aside,
    is_repeated_by_pulls is true as is_repeated_by_pulls,
    known_from,
    known_to,
    key_id,
    statement_id
from ({{ in_order('together') }})
