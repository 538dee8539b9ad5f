-- The order book's tick for a product at a price.
{{ config(meta={'parameters': 'product_id, price, valid_on, known_at := null', 'returns': 'value'}) }}

select band.tick_size
from {{ asked(product='upper(product_id)', price=exact('price')) }}
{{ join_product_rules() }}
inner join {{ local_ref('tick_bands') }} as band on terms.tick_bands_id = band.tick_bands_id
where band.instrument = 'simple' and band.channel = 'book' and {{ holds_price('band', 'asked.asked_price') }}
