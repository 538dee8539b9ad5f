-- One row per statement that a line of a release makes, whether or not it changed anything.
{{ after_gate() }}
{{ in_batches() }}

with statements as (
    select * from {{ this_batch(ref('int_statements'), 'key') }}
),

releases as (
    select * from {{ ref('int_releases') }}
)

select
    statements.rule_table,
    statements.key,
    statements.kind,
    lines.change,
    statements.valid_from,
    statements.known_from,
    nullif(statements.known_to, 'infinity') as known_to,
    statements.entry_number,
    releases.release_id,
    statements.source_line,
    statements.row_hash,
    lines.note,
    if(statements.kind = 'deletion', null, lines.cells) as cells
from statements
inner join releases on statements.entry_number = releases.entry_number
{{ join_stated_row('lines', 'statements', among=this_batch(ref('int_release_rows'), 'key')) }}
where statements.kind != 'omission'
order by statements.statement_id
