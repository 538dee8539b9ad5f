-- One row per finding: a check, a subject and an unbroken period. It is waived if waivers cover every day of it.
with results as (
    select * replace (valid_from::date as valid_from, valid_to::date as valid_to)
    from {{ ref('gate_results') }}
),

waivers as (
    select * from {{ ref('gate_waivers') }}
),

-- Where each row of a draft stands in the user's own file.
row_places as (
    select
        release_id,
        unnest(  -- noqa: AL03
            from_json(row_places, '[{"rule_table": "varchar", "subject": "varchar", "place": "varchar"}]'),
            recursive := true
        )
    from {{ ref('stg_ledger') }}
),

merged as (
    {{ merge_periods(
        'results', ['check_name', 'severity', 'subject', 'product_id', 'rule_table', 'release_id', 'cause'], 'valid'
    ) }}
),

rejected as materialized (
    select
        *,
        row_number() over (
            order by check_name, severity, subject, product_id, rule_table, release_id, cause, valid_from
        ) as finding_id
    from merged
),

bearing as materialized (
    select
        rejected.finding_id,
        waivers.valid_from,
        waivers.valid_to,
        waivers.is_sealed,
        concat(
            waivers.reason, ' (', coalesce(waivers.waiver_id || ', approved by ' || waivers.approver, 'unsealed'), ')'
        ) as account
    from rejected
    inner join waivers on {{ waiver_names('waivers', 'rejected') }} and {{ periods_overlap('waivers', 'rejected') }}
),

waived_periods as (
    {{ merge_periods('bearing', ['finding_id'], 'valid') }}
),

-- A draft also causes findings in other releases' rows, as when it deletes their group's hours.
places as (
    select
        rejected.finding_id,
        array_to_string(list(distinct row_places.place order by row_places.place)[:3], '; ') as place
    from (
        select
            *,
            unnest([subject, product_id]) as named
        from rejected
    ) as rejected
    inner join row_places on rejected.named = row_places.subject
    where rejected.release_id is distinct from row_places.release_id or rejected.rule_table = row_places.rule_table
    group by rejected.finding_id
),

accounts as (
    select
        finding_id,
        string_agg(account, ' ' order by valid_from, account) as waived_because,
        not bool_and(is_sealed) as has_unsealed_waiver
    from bearing
    group by finding_id
),

findings as (
    select
        rejected.*,
        accounts.waived_because,
        accounts.has_unsealed_waiver is true as has_unsealed_waiver,
        places.place,
        waived_periods.finding_id is not null as is_waived
    from rejected
    left join waived_periods
        on
            rejected.finding_id = waived_periods.finding_id
            and rejected.valid_from >= waived_periods.valid_from
            and rejected.valid_to <= waived_periods.valid_to
    left join accounts on waived_periods.finding_id = accounts.finding_id
    left join places on rejected.finding_id = places.finding_id
    union all by name
    select
        'unused_waiver' as check_name,
        'warning' as severity,
        upper(subject) as subject,
        product_id,
        valid_from,
        valid_to,
        false as is_waived,
        not is_sealed as has_unsealed_waiver,
        concat(
            'The waiver of ', check_name, ' for ', upper(subject), ' (', coalesce(waiver_id, 'unsealed'),
            ') covers nothing'
        ) as cause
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
    rule_table,
    waived_because,
    has_unsealed_waiver,
    cause,
    concat(message, ' See ' || place || '.') as placed_message
from findings
order by is_waived, severity, check_name, subject, product_id, valid_from, rule_table, message
