-- One row per contested cell and rectangle that another source settles, by dating the change to the value seen later.
with dated as (
    select words.* from {{ ref('int_last_words') }} as words
    -- A redline prints whole rows, and dates only the cells that it changes.
    anti join {{ ref('int_rule_words') }} as struck
        on
            words.rule = struck.rule and words.source = struck.source and words.key = struck.key
            and words.value = struck.value and words.entry_number = struck.entry_number and struck.kind = 'witness'
    where words.is_start_known and words.kind != 'omission' and not (words.is_row and words.kind = 'partial')
),

changes as (
    select
        dated.* exclude (known_from, known_to), coalesce(groups.key, dated.key) as product_id,
        {{ shared_period('dated', 'groups', 'known') }}
    from dated
    left join {{ ref('int_rule_cells') }} as groups
        on
            if(dated.source = 'trading_hours', dated.key, null) = groups.value and groups.rule = 'group_id'
            and {{ holds_on('groups', 'dated.said_on', 'dated') }}
),

pairs as materialized (
    select doubts as doubt, changes as change, {{ shared_period('doubts', 'changes', 'known') }}
    from {{ ref('int_source_facts') }} as doubts
    inner join changes
        on
            doubts.product_id = changes.product_id and doubts.rule = changes.rule and doubts.other_value = changes.value
            and doubts.shown_on >= changes.said_on and {{ periods_overlap('doubts', 'changes', 'known') }}
    where changes.origin != {{ origin_of('doubts.source') }}
)

-- Before the change, the old value holds.
select
    doubt.product_id, doubt.rule, doubt.source, doubt.key, doubt.field, true as is_settled,
    doubt.valid_from, least(doubt.valid_to, change.said_on) as valid_to, known_from, known_to
from pairs
where doubt.valid_from < change.said_on
union all by name
-- After a window the new value does, even if the window opened before the last sight of the old.
select
    change.product_id, change.rule, change.source, change.key, change.field, change.certain_from as said_on,
    greatest(doubt.valid_from, change.certain_from) as valid_from, least(doubt.valid_to, change.valid_to) as valid_to,
    known_from, known_to
from pairs
where change.certain_from > change.said_on and valid_from < valid_to
