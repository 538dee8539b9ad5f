-- One row per product, rule and stretch of days with one value, source and standing, between two days.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null, of_products := null', 'returns': 'table'}) }}

{% set question = asked('to_day', first=macro_ref('frankfurt_day') ~ '(from_day)') %}
{% set said = [
    'product_id', 'rule', 'value', 'standing', 'carried_from', 'is_date_certain', 'other_value', 'other_release_id',
    'source', 'release_id',
] %}
with rules as (
    select
        held.* replace (
            greatest(held.valid_from, asked.asked_first) as valid_from,
            least(held.valid_to, asked.asked_day + 1) as valid_to
        )
    from {{ question }}
    inner join {{ rows_of('rule_values_history', 'of_products') }} as held on {{ is_known('held') }}
    where held.valid_from <= asked.asked_day and asked.asked_first < coalesce(held.valid_to, 'infinity')
),

pulls as (
    select held.*
    from {{ question }}
    inner join {{ table_ref('pull_periods') }} as held on {{ is_known('held') }}
),

-- A rule is confirmed up to its last statement, or throughout if the next one repeats it. Each pull is a statement.
evidence as (
    select
        held.*,
        coalesce(held.said_on, pulls.valid_from) as last_said_on,
        case when held.is_repeated then held.valid_to else last_said_on + 1 end as turn
    from {{ macro_ref('rule_evidence') }}(known_at, of_products) as held
    asof left join pulls on held.source = pulls.rule_table and held.valid_to > pulls.valid_from
),

halves as (
    select
        rules.* exclude (valid_from, valid_to),
        {{ standing_of('rules.is_contested', 'half.is_confirmed') }} as standing,
        case when not rules.is_contested and not half.is_confirmed then evidence.last_said_on end as carried_from,
        greatest(rules.valid_from, evidence.valid_from, case when not half.is_confirmed then evidence.turn end)
            as valid_from,
        least(rules.valid_to, evidence.valid_to, case when half.is_confirmed then evidence.turn end) as valid_to
    from rules
    inner join evidence
        on
            rules.product_id = evidence.product_id and rules.rule = evidence.rule
            and {{ periods_overlap('rules', 'evidence') }}
    cross join (values (true), (false)) as half (is_confirmed)
),

stretches as (
    select * from halves
    where halves.valid_from < halves.valid_to
),

merged as (
    select
        *,
        valid_to - 1 as last_day
    from ({{ merge_periods('stretches', said, 'valid') }})
),

-- What confirms a stretch's last day confirms all of it.
confirming as (
    select
        merged.*,
        case when evidence.said_on is null then evidence.source end as pulled_table,
        case when evidence.said_on = merged.last_day then evidence.release_id else evidence.next_release_id end
            as stated_in
    from merged
    left join evidence
        on
            case when merged.standing = 'confirmed' then merged.product_id end = evidence.product_id
            and merged.rule = evidence.rule
            and evidence.valid_from <= merged.last_day and merged.last_day < evidence.valid_to
)

select
    confirming.product_id,
    confirming.rule,
    confirming.valid_from as first_day,
    confirming.last_day,
    confirming.{{ said[2:] | join(', confirming.') }},
    coalesce(pulls.release_id, confirming.stated_in) as confirmed_by
from confirming
asof left join pulls on confirming.pulled_table = pulls.rule_table and confirming.last_day <= pulls.valid_from
order by confirming.product_id, confirming.rule, confirming.valid_from
