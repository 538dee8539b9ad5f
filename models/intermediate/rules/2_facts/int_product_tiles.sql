-- One row per product and rectangle in which all its facts stand still. Rectangles with the same facts share an ID,
-- and what follows from the facts is worked out once for each such set.
{{ by_product() }}
-- depends_on: {{ ref('int_product_digests') }}

select key_id as product_id, fact_ids, hash(fact_ids) as set_id, {{ rectangle() }}
from ({{ overlay(this_batch(ref('int_fact_bundles'), 'key_id')) }})
