-- One row per product and day on which Eurex's own calendar is not the whole answer.
{{ config(meta={'parameters': 'known_at := null', 'returns': 'table'}) }}

select
    held.product_id,
    held.closed_on,
    held.is_closed,
    held.release_id,
    held.cause,
    held.open_until,
    held.closed_from
from {{ asked(none) }}
inner join {{ table_ref('product_closures_history') }} as held on {{ is_known('held') }}
