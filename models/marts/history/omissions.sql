-- One row per key that a whole version of its table leaves out, and period of knowledge in which that counts.
{{ after_gate() }}

select
    statements.rule_table,
    statements.key,
    statements.valid_from,
    statements.known_from,
    nullif(statements.known_to, 'infinity') as known_to,
    statements.entry_number,
    releases.release_id
from {{ ref('int_statements') }} as statements
inner join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
where statements.kind = 'omission'
order by statements.statement_id
