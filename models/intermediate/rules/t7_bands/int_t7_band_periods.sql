-- One row per product and rectangle in which its T7 tick rules and block sizes stand still.
with facts as (
    select product_id as key_id, row_id as fact_id, {{ rectangle() }} from {{ ref('int_t7_band_rows') }}
)

select key_id as product_id, fact_ids as row_ids, hash(row_ids)::varchar as set_id, {{ rectangle() }}
from ({{ overlay('facts') }})
