-- One row per finding: a check, a subject and an unbroken period. It is waived if waivers cover every day of it.
with results as (
    select * replace (valid_from::date as valid_from, valid_to::date as valid_to)
    from {{ ref('gate_results') }}
),

waivers as (
    select * replace (upper(subject) as subject) from {{ ref('gate_waivers') }}
),

rejected as (
    {{ merge_periods(
        'results', ['check_name', 'severity', 'subject', 'product_id', 'rule_table', 'release_id', 'cause'], 'valid'
    ) }}
),

waived_periods as (
    {{ merge_periods('waivers', ['check_name', 'subject'], 'valid') }}
),

findings as (
    select
        rejected.*,
        waived_periods.subject is not null as is_waived
    from rejected
    left join waived_periods
        on
            rejected.check_name = waived_periods.check_name
            and upper(rejected.subject) = waived_periods.subject
            and rejected.valid_from >= waived_periods.valid_from
            and rejected.valid_to <= waived_periods.valid_to
    union all by name
    select
        'unused_waiver' as check_name,
        'warning' as severity,
        subject,
        valid_from,
        valid_to,
        false as is_waived,
        'The waiver of ' || check_name || ' for ' || subject || ' covers nothing' as cause
    from waivers
    where not is_used
)

select
    check_name,
    severity,
    subject,
    product_id,
    nullif(valid_from, '-infinity') as valid_from,
    nullif(valid_to, 'infinity') as valid_to,
    release_id,
    concat(
        cause,
        if(isfinite(valid_from), ', from ' || valid_from, ''),
        if(isfinite(valid_to), ' until ' || valid_to, ' on'),
        ' (' || rule_table || ', release ' || release_id || ')',
        '.'
    ) as message,
    is_waived,
    rule_table
from findings
order by is_waived, severity, check_name, subject, product_id, valid_from, rule_table, message
