-- The order book's phase for a product at an instant.
{{ config(meta={'parameters': 'product_id, "at", known_at := null', 'returns': 'value'}) }}

select {{ phase_at('terms', 'asked.asked_clock', is_trading_day('asked.asked_day')) }}
from {{ asked('"at"', product='product_id', clock=local_ref('frankfurt_clock') ~ '("at")::time') }}
cross join {{ local_ref('product_terms') }}(asked.asked_product, asked.asked_day, asked.asked_instant) as terms
