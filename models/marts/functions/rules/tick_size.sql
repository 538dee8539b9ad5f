-- The order book's tick for a product at a price.
{{ config(meta={'parameters': 'product_id, price, valid_on, known_at := null', 'returns': 'value'}) }}

select {{ tick_at('terms', 'asked.asked_price') }}
from {{ asked(product='product_id', price=exact('price')) }}
cross join {{ local_ref('product_terms') }}(asked.asked_product, asked.asked_day, asked.asked_instant) as terms
