-- One row per listed product and calendar day: whether it trades, until when, why not, and who says so.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null, of_products := null', 'returns': 'table'}) }}

select days.product_id, days.day, days.is_open, days.cause, days.open_until, days.closed_from, days.release_id
from {{ ref('listed_days') }} as days
order by days.product_id, days.day
