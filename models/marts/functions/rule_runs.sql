-- One row per product, rule and rectangle in which one cell is its source. Standing is worked out from these when it is
-- asked for: stored, it would take a row for each product and pull.
{{ config(materialized='macro_table', meta={'shown_as': 'nothing'}) }}
{{ after_gate() }}

with periods as materialized (
    -- A settled stretch is a run of its own, since the word after it does not bear it out.
    select
        struct_pack(product_id, rule, family, source, key, field, seen_on, is_settled) as key_id,
        {{ rectangle() }}
    from {{ ref('int_rule_periods') }}
)

select
    unnest(key_id),  -- noqa: AL03
    {{ rectangle() }}
from ({{ unite('periods') }})
order by key_id, valid_from, known_from
