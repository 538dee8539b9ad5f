-- One row per statement on a rule's timeline, for the macros that work standing out. Stored, standing would take a row
-- for each product and pull.
{{ config(materialized='macro_table', meta={'is_hidden': true}) }}
{{ after_gate() }}

select
    key as product_id,
    rule,
    value,
    valid_from,
    source,
    release_id,
    precedence,
    entry_number,
    is_repeated_by_pulls,
    known_from,
    known_to
from {{ ref('int_rule_statements') }}
where isfinite(valid_from) and rule != 'has_peer_thresholds'
