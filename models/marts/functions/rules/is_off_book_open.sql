-- Whether off-book trades in a product can be entered at an instant.
{{ config(meta={'parameters': 'product_id, "at", known_at := null', 'returns': 'value'}) }}

select {{ is_off_book_open_at('terms', 'asked.asked_clock', 'today.is_trading_day') }}
from {{ asked('"at"', product='upper(product_id)', clock=local_ref('frankfurt_clock') ~ '("at")::time') }}
{{ join_product_day() }}
