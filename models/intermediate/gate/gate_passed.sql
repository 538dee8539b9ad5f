-- One row if no error is left unwaived, and otherwise a failure that lists them. Every mart waits for this model.
-- It is no dbt test, because `dbt run` skips tests.
with errors as (
    select check_name || ': ' || placed_message as line
    from {{ ref('gate_findings') }}
    where severity = 'error' and not is_waived
)

select
    case
        when count(*) = 0 then true
        else error(concat_ws(
            chr(10),
            'The gate stopped the build. Unwaived errors: ' || count(*),
            array_to_string(list(line order by line)[:50], chr(10)),
            'All are in gate.gate_findings. Mend the draft, replace or withdraw the release, or add a waiver.'
        ))
    end as has_passed
from errors
