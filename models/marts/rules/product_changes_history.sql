-- One row per change to a product's rule, and period of knowledge in which it stands so.
-- noqa: disable=LT09
{{ after_gate() }}

with changes as materialized (
    select * from {{ ref('int_rule_changes') }}
),

listings as (
    select * from {{ ref('int_listings') }}
),

-- A listing or a delisting is one change, without the rules that come or go with it.
while_listed as (
    select
        changes.* replace (
            greatest(changes.known_from, before.known_from, after.known_from) as known_from,
            least(changes.known_to, before.known_to, after.known_to) as known_to
        )
    from changes
    inner join listings as before
        on changes.product_id = before.product_id and {{ holds_on('before', 'changes.valid_from - 1', 'changes') }}
    inner join listings as after
        on
            changes.product_id = after.product_id and {{ holds_on('after', 'changes.valid_from', 'changes') }}
            and {{ periods_overlap('before', 'after', 'known') }}
    where
        changes.rule not in ('is_listed', 'formerly')
        and before.is_listed is not false and after.is_listed is not false
        and (
            changes.old_value is not null or before.is_listed is not distinct from after.is_listed
            or not (after.is_dated or {{ is_pulled('after.source') }})
        )
),

-- A rename takes the place of the old ID's delisting and of the new one's listing.
renames as (
    select * from changes
    where rule = 'formerly' and new_value is not null
),

renamed_ids as (
    select struct_pack(product_id := unnest([product_id, new_value]), valid_from) as event, known_from, known_to
    from renames
),

of_listings as (
    select *, struct_pack(product_id, valid_from) as event from changes
    where rule = 'is_listed'
),

together as (
    select * from while_listed
    union all
    select * from renames
    union all
    select * exclude (event) from ({{ unless_known('of_listings', 'renamed_ids', 'event') }})
),

-- A name is on record for every day and instant, if only as null.
named as (
    select
        changed.product_id,
        names.value as name,
        if(changed.rule = 'formerly', 'product_id', changed.rule) as rule,
        case
            when changed.rule = 'formerly' then 'renamed'
            when changed.rule = 'is_listed' and changed.new_value = 'true' then 'listed'
            when changed.rule = 'is_listed' and changed.new_value = 'false' then 'delisted'
            else 'amended'
        end as change,
        if(changed.rule = 'formerly', changed.new_value, changed.old_value) as old_value,
        if(changed.rule = 'formerly', changed.product_id, changed.new_value) as new_value,
        changed.earliest_on,
        changed.latest_on,
        changed.source,
        changed.release_id,
        changed.valid_from,
        {{ shared_period('changed', 'names', 'known') }}
    from together as changed
    inner join {{ ref('int_rule_periods') }} as names
        on
            changed.product_id = names.product_id and names.rule = 'name'
            and {{ holds_on('names', 'changed.valid_from', 'changed') }}
)

select
    product_id,
    name,
    rule,
    change,
    old_value,
    new_value,
    earliest_on,
    nullif(latest_on, 'infinity') as latest_on,
    source,
    release_id,
    valid_from,
    known_from,
    nullif(known_to, 'infinity') as known_to
from ({{ merge_periods('named', [
    'product_id', 'name', 'rule', 'change', 'old_value', 'new_value', 'earliest_on', 'latest_on', 'source',
    'release_id', 'valid_from',
], 'known') }})
order by product_id, rule, valid_from, known_from
