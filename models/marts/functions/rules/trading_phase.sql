-- The order book's phase for a product at an instant.
{{ config(meta={'parameters': 'product_id, "at", known_at := null', 'returns': 'value'}) }}

select {{ phase_at('terms', 'asked.asked_clock', 'today.is_trading_day') }}
from {{ asked('"at"', product='upper(product_id)', clock=local_ref('frankfurt_clock') ~ '("at")::time') }}
{{ join_product_day() }}
