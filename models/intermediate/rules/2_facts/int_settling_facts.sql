-- One row per contested cell and rectangle that another source settles, by dating the change to the value seen later.
with dated as (
    select words.* from {{ ref('int_last_words') }} as words
    -- A redline prints whole rows, and dates only the cells that it changes.
    anti join {{ ref('int_rule_words') }} as struck
        on
            (words.rule, words.source, words.key) = (struck.rule, struck.source, struck.key)
            and words.value = struck.value and struck.kind = 'witness' and words.entry_number = struck.entry_number
    where words.is_start_known and words.kind != 'omission' and not (words.is_row and words.kind = 'partial')
),

changes as (
    select dated.key as product_id, dated.* from dated
    where dated.source != 'trading_hours'
    union all by name
    select groups.key as product_id, dated.* exclude (known_from, known_to), {{ shared_period('dated', 'groups', 'known') }}
    from dated
    inner join {{ ref('int_rule_cells') }} as groups
        on dated.key = groups.value and groups.rule = 'group_id' and {{ holds_on('groups', 'dated.said_on', 'dated') }}
    where dated.source = 'trading_hours'
),

settled as materialized (
    select
        doubts as doubt,
        changes as change,
        doubts.product_id,
        doubts.rule,
        {{ shared_period('doubts', 'changes', 'known') }}
    from {{ ref('int_source_facts') }} as doubts
    inner join changes
        on
            doubts.product_id = changes.product_id and doubts.rule = changes.rule and doubts.other_value = changes.value
            and doubts.shown_on >= changes.said_on and {{ periods_overlap('doubts', 'changes', 'known') }}
    where {{ origin_of('doubts.source') }} != {{ origin_of('changes.source') }}
)

-- Before the change, the old value holds.
select
    * exclude (doubt, change), doubt.source, doubt.key, doubt.field, true as is_settled,
    doubt.valid_from, least(doubt.valid_to, change.said_on) as valid_to
from settled
where doubt.valid_from < change.said_on
union all by name
-- After a window the new value does, even if the window opened before the last sight of the old.
select
    * exclude (doubt, change), change.source, change.key, change.field, change.certain_from as said_on,
    greatest(doubt.valid_from, change.certain_from) as valid_from, least(doubt.valid_to, change.valid_to) as valid_to
from settled
where change.certain_from > change.said_on and change.certain_from < least(doubt.valid_to, change.valid_to)
