-- One row per product and rectangle of the two times in which all of its rules stand still.
{{ config(meta={'as_of': 'product_rules'}) }}
{{ after_gate() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

with rules as materialized (
    select
        *,
        hash(*columns(* exclude (facts_id))) as key_id
    from {{ ref('int_product_rows') }}
),

tiles as (
    select
        rules.key_id,
        cut.valid_from,
        cut.valid_to,
        cut.known_from,
        cut.known_to
    from {{ ref('int_product_tiles') }} as cut
    inner join rules on cut.facts_id = rules.facts_id
),

-- Neighbours that say the same become one, so that a row is cut only where a rule or its release changes.
united as (
    {{ unite('tiles') }}
),

firsts as (
    select
        key_id,
        min(facts_id) as facts_id
    from rules
    group by key_id
)

select
    rules.* exclude (key_id, facts_id),  -- noqa: AM04
    {{ published_periods('united') }}
from united
inner join firsts on united.key_id = firsts.key_id
inner join rules on firsts.facts_id = rules.facts_id
order by rules.product_id, united.valid_from, united.known_from
