-- One row per table of a pull and rectangle of the two times in which it is the latest pull of that table.
{{ after_gate() }}

select
    periods.rule_table,
    periods.release_id,
    {{ published_periods('periods') }}
from {{ ref('int_pull_periods') }} as periods
order by periods.rule_table, periods.valid_from, periods.known_from
