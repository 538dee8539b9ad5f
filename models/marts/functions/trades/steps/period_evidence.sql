-- One row per product and stretch of days in which the last word on each rule that a verdict rests on stands still.
-- noqa: disable=LT02
{% set verdicts = verdict_families() %}

with words as materialized (
    select * from {{ macro_ref('rule_evidence') }}(known_at, of_products, {{ verdicts.values() | sum(start=[]) }})
    where rule != 'closing_auction_until'
),

edges as (
    select distinct product_id, unnest([date '-infinity', valid_from, valid_to]) as valid_from from words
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
    {% for name, families in verdicts.items() %}
        {% set is_its = 'list_contains(' ~ families ~ ', words.family)' %}
        min(words.said_on) filter ({{ is_its }}) as {{ name }}_evidence_on,
        min(words.said_on) filter ({{ is_its }} and not words.is_repeated) as {{ name }}_carried_from,
        bool_or(words.said_on is null) filter ({{ is_its }}) as {{ name }}_is_pulled,
        coalesce(
            min(words.holds_until) filter ({{ is_its }} and words.said_on is null),
            max(words.holds_until) filter ({{ is_its }})
        ) as {{ name }}_holds_until{{ ',' if not loop.last }}
    {% endfor %}
from stretches
left join words
    on
        stretches.product_id = words.product_id
        and stretches.valid_from >= words.valid_from and stretches.valid_from < words.valid_to
group by stretches.product_id, stretches.valid_from, stretches.valid_to
