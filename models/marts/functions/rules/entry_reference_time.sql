-- When the valuation price of a market-on-close future is taken, under 3.1.4.
{{ config(meta={'parameters': "product_id, valid_on, channel := 'tes', known_at := null", 'returns': 'value'}) }}

select governing.reference_time
from {{ asked(product='product_id', channel='channel') }}
cross join {{ entry_rule_asked("'market_on_close_futures'", 'asked.asked_product') }}
