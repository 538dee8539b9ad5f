-- One row per cell that gives a rule, and rectangle in which its source's next word shows another value. A start is
-- contested only by the next word on its own season, so that a change of clocks contests nothing.
with fields as (
    select distinct rule, source, field from {{ ref('int_rule_words') }}
    where not is_seasonal
),

starts as materialized (
    select words.*, releases.release_id from {{ ref('int_start_words') }} as words
    inner join {{ ref('int_releases') }} as releases on words.entry_number = releases.entry_number
    where words.value is not null or words.is_absent
)

select
    fields.*, doubts.key, doubts.doubt, doubts.shown_release_id as other_release_id,
    if(doubts.is_row, (doubts.shown_value is not null)::varchar, doubts.shown_value) as other_value,
    {{ rectangle('doubts') }}
from {{ ref('int_doubts') }} as doubts
inner join fields on doubts.rule_table = fields.source and doubts.field = fields.field
union all by name
select
    held.rule, held.source, held.field, held.key, shown.value as other_value, shown.release_id as other_release_id,
    {{ doubt_text('held.field', 'held.value', 'held.release_id', 'shown.value', 'shown.release_id') }} as doubt,
    held.valid_from + 1 as valid_from, shown.valid_from as valid_to, steps.known_from, steps.known_to
from ({{ successions('starts') }}) as steps
inner join starts as held on steps.previous_id = held.statement_id
inner join starts as shown on steps.statement_id = shown.statement_id
where held.value != coalesce(shown.value, '') and not shown.is_start_known and held.valid_from + 1 < shown.valid_from
