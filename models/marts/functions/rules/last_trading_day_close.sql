-- When trading ends in a contract whose last trading day is this day.
{{ config(meta={'parameters': 'product_id, valid_on, known_at := null', 'returns': 'value'}) }}

select {{ last_day_close_at('terms', 'asked.asked_day') }}
from {{ asked(product='upper(product_id)') }}
{{ join_product_rules() }}
