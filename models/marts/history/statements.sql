-- One row per statement that a line of a release makes, whether or not it changed anything.
{{ after_gate() }}

with statements as (
    select * from {{ ref('int_statements') }}
),

release_rows as (
    select * from {{ ref('int_release_rows') }}
),

releases as (
    select * from {{ ref('int_releases') }}
)

select
    statements.rule_table,
    statements.key,
    statements.kind,
    release_rows.change,
    statements.valid_from,
    statements.known_from,
    nullif(statements.known_to, 'infinity') as known_to,
    statements.entry_number,
    releases.release_id,
    statements.source_line,
    statements.row_hash,
    release_rows.note
from statements
inner join releases on statements.entry_number = releases.entry_number
inner join release_rows
    on
        statements.rule_table = release_rows.rule_table
        and statements.entry_number = release_rows.entry_number
        and statements.source_line = release_rows.source_line
order by statements.statement_id
