-- One row per set of facts, rule and source that speaks of it. One with no value can still doubt or date its family.
{{ by_product() }}

with documents as (
    select * from {{ ref('int_annex_claims') }}
    union all by name
    select * from {{ ref('int_specs_claims') }}
),

claims as (
    select *, said_on as evidence_on from documents
    union all by name
    select * replace ('delisted_on' as rule, coalesce(unchanged_since, since)::varchar as value), said_on as evidence_on
    from documents
    where rule = 'is_listed' and value = 'false'
    union all by name
    select * from {{ ref('int_t7_claims') }}
)

select
    claims.* exclude (said_on, since, unchanged_since, pulled_on, next_pull, preference),
    rules.family, rules.is_label,
    claims.value is not null and (not rules.is_positive or try_cast(claims.value as decimal(38, 6)) > 0) as is_usable
from claims
inner join {{ ref('int_rules') }} as rules on claims.rule = rules.rule
