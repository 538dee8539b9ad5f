-- One row per contested cell and rectangle that another source settles, by dating the change to the value seen later.
with doubts as materialized (
    select *, {{ origin_of('source') }} as origin from {{ ref('int_source_facts') }}
    where other_value is not null and shown_on is not null
),

shown as (
    select hash(doubts.rule, doubts.other_value, other.origin) as wanted from doubts
    inner join (values ('annex'), ('specs'), ('t7')) as other (origin) on doubts.origin != other.origin
),

-- Few words give a value that another source's doubt has shown. `is true` keeps DuckDB from hashing all of the words.
candidates as materialized (
    select * from {{ ref('int_last_words') }}
    where (hash(rule, value, origin) in (select shown.wanted from shown)) is true
),

dated as (
    select words.* from candidates as words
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
    from doubts
    inner join changes
        on
            doubts.product_id = changes.product_id and doubts.rule = changes.rule and doubts.other_value = changes.value
            and doubts.shown_on >= changes.said_on and {{ periods_overlap('doubts', 'changes', 'known') }}
    where changes.origin != doubts.origin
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
