-- One row per cell and rectangle of the two times in which it is contested.
{{ after_gate() }}

select
    doubts.rule_table,
    doubts.key,
    doubts.field,
    doubts.held_value as value,
    doubts.held_release_id as release_id,
    doubts.shown_value as other_value,
    doubts.shown_release_id as other_release_id,
    {{ published_periods('doubts') }}
from {{ ref('int_doubts') }} as doubts
order by doubts.rule_table, doubts.key, doubts.field, doubts.valid_from, doubts.known_from
