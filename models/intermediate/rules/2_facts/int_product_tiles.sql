-- One row per product and rectangle in which all its facts stand still. Rectangles with the same facts share an ID,
-- and what follows from the facts is worked out once for each such set.
with facts as materialized (
    select distinct product_id as key_id, fact_id, {{ rectangle() }} from {{ ref('int_product_facts') }}
)

select key_id as product_id, fact_ids, hash(key_id, fact_ids) as set_id, {{ rectangle() }}
from ({{ overlay('facts') }})
