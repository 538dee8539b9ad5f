-- One row per word of a document on a rule, or of T7 on a start, and rectangle in which it is its source's last.
{{ in_batches() }}

with words as materialized (
    select *, hash(rule, source, key, field) as key_id from {{ this_batch(ref('int_rule_words'), 'key') }}
    where value is not null and origin != 't7' and not is_seasonal
    union all by name
    select * from {{ this_batch(ref('int_start_words'), 'key') }}
)

select said.* exclude (valid_from, known_from, known_to), said.valid_from as said_on, {{ rectangle('periods') }}
from ({{ rectangles('words') }}) as periods
inner join words as said on periods.key_id = said.key_id and periods.statement_id = said.statement_id
where periods.valid_from < periods.valid_to
