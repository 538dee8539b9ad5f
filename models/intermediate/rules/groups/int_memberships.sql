-- One row per product and rectangle with its group, which may be none. An option has a second row for its allocation.
-- `group_key` is the key of the rows that reach the product.
with printed as materialized (
    select *, source in ('stock_options', 'premium_thresholds') and value is not null as is_option
    from {{ ref('int_document_statements') }}
    where rule = 'group_id'
),

option_groups as (
    {{ merge_periods('(select * from printed where is_option)', ['value'], 'known') }}
),

statements as (
    select * from printed
    union all
    -- A fact does not say what the product is. So it is given again as an option's, while we know of one in that group.
    select
        facts.* replace (
            true as is_option, facts.precedence + 1 as precedence, {{ shared_period('facts', 'groups', 'known') }}
        )
    from printed as facts
    inner join option_groups as groups
        on facts.value = groups.value and {{ periods_overlap('facts', 'groups', 'known') }}
    where facts.source = 'product_facts'
    union all by name
    select *, false as is_option from {{ ref('int_fresh_starts') }}
    where rule = 'group_id'
),

members as materialized (
    {{ runs('statements', 'struct_pack(value, is_option)') }}
)

select
    key as product_id,
    value as group_key,
    false as is_allocation,
    is_option,
    is_dated,
    certain_from,
    seen_since as moved_since,
    release_id,
    is_set_aside as is_afresh,
    {{ rectangle() }}
from members
union all
-- An option takes the default allocation while its group has none of its own.
select
    members.key as product_id,
    if(own.value is null, 'stock_options/ALL', own.key) as group_key,
    true as is_allocation,
    members.is_option,
    if(own.valid_from > members.valid_from, own.is_dated, members.is_dated) as is_dated,
    greatest(members.certain_from, own.certain_from) as certain_from,
    if(own.valid_from > members.valid_from, null, members.seen_since) as moved_since,
    if(own.valid_from > members.valid_from, own.release_id, members.release_id) as release_id,
    false as is_afresh,
    {{ shared_period('members', 'own', 'valid') }},
    {{ shared_period('members', 'own', 'known') }}
from members
inner join {{ ref('int_group_values') }} as own
    on
        'stock_options/' || members.value = own.key and own.rule = 'allocation_scheme'
        and {{ periods_overlap('members', 'own') }} and {{ periods_overlap('members', 'own', 'known') }}
where members.is_option
