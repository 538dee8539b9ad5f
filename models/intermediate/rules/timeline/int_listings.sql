-- One row per product and rectangle in which it is listed, is not listed, or has no listing on record. Every day and
-- instant has a row.

select
    key as product_id,
    value::boolean as is_listed,
    is_dated,
    source,
    {{ rectangle() }}
from ({{ runs(ref('int_listing_statements')) }})
