-- One row per table of a pull, with the date that Eurex gave it.
with lines as (
    {{ sealed_lines('pull', ['rule_table', 'held_on', 'base_id', 'row_count']) }}
)

select
    entry_number,
    rule_table,
    held_on::date as held_on,
    row_count::integer as row_count
from lines
