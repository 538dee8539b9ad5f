-- One row per product and stretch of days in which the evidence for each rule that a verdict rests on stands still.
-- noqa: disable=LT02
{% set verdicts, declared = verdict_rules(), declared_rules() %}
{% set rules = verdicts.values() | sum(start=[]) | unique | list %}
{% set families = [] %}
{% for rule in rules %}{% do families.append(declared[rule].family) %}{% endfor %}

with evidence as materialized (
    select held.*
    from {{ asked('to_day', first_day=macro_ref('frankfurt_day') ~ '(from_day)') }}
    inner join {{ macro_ref('rule_evidence') }}(known_at, of_products, {{ families | unique | list }}) as held
        on coalesce(held.valid_to > asked.asked_first_day, true) and coalesce(held.valid_from <= asked.asked_day, true)
    where list_contains({{ rules }}, held.rule)
),

edges as (
    select distinct product_id, unnest([date '-infinity', valid_from, valid_to]) as valid_from from evidence
),

stretches as (
    select
        product_id, valid_from,
        lead(valid_from, 1, 'infinity') over (partition by product_id order by valid_from) as valid_to
    from edges
    where valid_from < 'infinity'
)

select
    stretches.*,
    {% for name, its_rules in verdicts.items() %}
        {% set is_its = 'evidence.rule in (' ~ sql_list(its_rules) ~ ')' %}
        min(evidence.said_on) filter ({{ is_its }}) as {{ name }}_evidence_on,
        min(evidence.said_on) filter ({{ is_its }} and not evidence.is_repeated) as {{ name }}_carried_from,
        bool_or(evidence.said_on is null) filter ({{ is_its }}) as {{ name }}_is_pulled{{ ',' if not loop.last }}
    {% endfor %}
from stretches
left join evidence
    on
        stretches.product_id = evidence.product_id
        and stretches.valid_from >= evidence.valid_from and stretches.valid_from < evidence.valid_to
group by stretches.product_id, stretches.valid_from, stretches.valid_to
