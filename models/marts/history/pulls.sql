-- One row per table of a pull, with the date that Eurex gave it.
{{ after_gate() }}

select
    releases.entry_number,
    releases.release_id,
    tables.rule_table,
    tables.held_on,
    tables.row_count,
    releases.known_from,
    nullif(releases.known_to, 'infinity') as known_to
from {{ ref('stg_pulls') }} as tables
inner join {{ ref('int_releases') }} as releases on tables.entry_number = releases.entry_number
order by releases.entry_number, tables.rule_table
