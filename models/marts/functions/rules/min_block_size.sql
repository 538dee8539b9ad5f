-- The fewest contracts in a block trade on a channel. The term matters only where long terms have their own size.
{{ config(meta={'parameters': 'product_id, channel, term_months, valid_on, known_at := null', 'returns': 'value'}) }}

select {{ block_size_at('terms', 'asked.asked_channel', 'asked.asked_term') }}
from {{ asked(product='product_id', channel='lower(channel)', term=exact('term_months')) }}
cross join {{ local_ref('product_terms') }}(asked.asked_product, asked.asked_day, asked.asked_instant) as terms
