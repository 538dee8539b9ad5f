-- One row per waiver, typed, with whether it covers any day of any finding.
with waivers as (
    select
        check_name,
        subject,
        reason,
        coalesce(valid_from::date, '-infinity') as valid_from,
        coalesce(valid_to::date, 'infinity') as valid_to
    from {{ ref('stg_waivers') }}
),

results as (
    select * replace (valid_from::date as valid_from, valid_to::date as valid_to)
    from {{ ref('gate_results') }}
)

select
    waivers.check_name,
    waivers.subject,
    waivers.valid_from,
    waivers.valid_to,
    waivers.reason,
    exists(
        select 1 from results
        where
            waivers.check_name = results.check_name
            and upper(waivers.subject) = upper(results.subject)
            and {{ periods_overlap('waivers', 'results') }}
    ) as is_used
from waivers
