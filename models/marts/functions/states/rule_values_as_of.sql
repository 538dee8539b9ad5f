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
    select
        held.*,
        lead(held.release_id) over (partition by held.rule_table order by held.valid_from) as next_release_id
    from {{ asked() }}
    inner join {{ table_ref('pull_periods') }} as held on {{ is_known('held') }}
    qualify {{ in_force('held') }}
),

judged as (
    select
        rules.*,
        coalesce(evidence.said_on, pulls.valid_from) as evidence_on,
        case
            when rules.is_contested then null
            when evidence_on = rules.asked_day then coalesce(pulls.release_id, evidence.release_id)
            when evidence.said_on is null then pulls.next_release_id
            when evidence.is_repeated then evidence.next_release_id
        end as confirmed_by
    from rules
    inner join evidence on rules.product_id = evidence.product_id and rules.rule = evidence.rule
    left join pulls on case when evidence.said_on is null then evidence.source end = pulls.rule_table
)

select
    judged.* exclude (asked_day, evidence_on, confirmed_by),  -- noqa: AM04
    {{ standing_of('judged.is_contested', '(judged.confirmed_by is not null)') }} as standing,
    judged.evidence_on,
    judged.confirmed_by
from judged
order by judged.product_id, judged.rule
