-- One row per product, rule and stretch of days with one last word. A rule that T7 gives has no day here, since its
-- last word is the latest pull, unless that pull is of the other season.
{{ config(meta={'parameters': 'known_at := null, of_products := null, of_families := null', 'returns': 'table'}) }}

with runs as materialized (
    select held.*
    from {{ asked(none, families='of_families::varchar[]') }}
    inner join {{ rows_of('rule_runs', 'of_products') }} as held on {{ is_known('held') }}
    where coalesce(list_contains(asked.asked_families, held.family), true)
),

{% set of_groups = 'trading_hours|allocation_schemes' %}
words as (
    select * from {{ macro_ref('cell_words') }}(known_at, of_products, {{ rule_cells('(?!t7_|' ~ of_groups ~ ')') }})
    union all
    select * from {{ macro_ref('cell_words') }}(known_at, null, {{ rule_cells(of_groups) }})
)

select
    runs.product_id,
    runs.rule,
    runs.family,
    runs.source,
    greatest(runs.valid_from, words.valid_from) as valid_from,
    least(runs.valid_to, words.valid_to) as valid_to,
    coalesce(runs.seen_on, words.valid_from) as said_on,
    -- Two cells of product_specs give a summer start, and the next word on it may be in the other.
    coalesce(
        words.is_repeated
        and (runs.source != 'product_specs' or runs.rule not like '%summer' or words.valid_to < runs.valid_to),
        false
    ) as is_repeated,
    runs.valid_to as holds_until
from runs
left join words
    on
        runs.source = words.rule_table
        and runs.key = words.key
        and runs.field = words.field
        and runs.valid_to > words.valid_from
        and runs.valid_from < coalesce(words.valid_to, 'infinity')
