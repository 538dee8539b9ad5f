-- One row per product and rectangle in which all its facts stand still. Rectangles with the same facts share an ID,
-- and what follows from the facts is worked out once for each.
with tiles as (
    {{ overlay(ref('int_product_facts')) }}
)

select
    key_id as product_id,
    fact_ids,
    hash(fact_ids) as facts_id,
    valid_from,
    valid_to,
    known_from,
    known_to
from tiles
