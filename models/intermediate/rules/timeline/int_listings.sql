-- One row per product and rectangle in which it is listed, is not listed, or has no listing on record. Every day and
-- instant has a row.
{{ in_batches() }}

select
    key as product_id,
    value::boolean as is_listed,
    is_dated,
    source,
    {{ rectangle() }}
from ({{ runs(this_batch(ref('int_listing_statements'), 'key')) }})
