-- One row per product and rule on a day, with how far the evidence bears it out.
{{ config(meta={'parameters': 'valid_on, known_at := null, of_products := null', 'returns': 'table'}) }}

with rules as (
    select
        held.* exclude (known_to),
        asked.asked_day
    from {{ asked() }}
    inner join {{ rows_of('rule_values_history', 'of_products') }} as held on {{ in_force('held') }}
),

evidence as (
    select held.*
    from {{ asked() }}
    inner join {{ macro_ref('rule_evidence') }}(known_at, of_products) as held
        on asked.asked_day >= held.valid_from and asked.asked_day < held.valid_to
),

pulls as (
    select held.*
    from {{ asked() }}
    inner join {{ table_ref('pull_periods') }} as held on {{ in_force('held') }}
)

select
    rules.* exclude (asked_day),  -- noqa: AM04
    {{ standing_of('rules.is_contested', is_confirmed(
        'rules.asked_day', 'coalesce(evidence.said_on, pulls.valid_from)',
        'evidence.is_repeated or pulls.valid_to < evidence.holds_until',
    )) }} as standing,
    coalesce(evidence.said_on, pulls.valid_from) as evidence_on
from rules
inner join evidence on rules.product_id = evidence.product_id and rules.rule = evidence.rule
left join pulls on case when evidence.said_on is null then rules.source end = pulls.rule_table
order by rules.product_id, rules.rule
