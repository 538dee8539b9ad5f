-- One row per product and rectangle that has facts, with one ID for them all. That leaves far fewer to overlay.
{{ in_batches() }}

select product_id as key_id, hash(sum(hash(*columns(* exclude ({{ rectangle() }}))))) as fact_id, {{ rectangle() }}
from {{ this_batch(ref('int_product_facts')) }}
group by product_id, {{ rectangle() }}
