-- One row per weekday on which Eurex is closed.
{{ after_gate() }}

select holiday
from {{ ref('eurex_holidays') }}
order by holiday
