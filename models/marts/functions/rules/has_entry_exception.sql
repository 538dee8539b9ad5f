-- Whether a class may trade outside its entry interval, under the further conditions of 3.1.6.
{{ config(meta={'parameters': "product_class, valid_on, channel := 'tes', known_at := null", 'returns': 'value'}) }}

select governing.has_exception
from {{ asked(class='product_class', channel='channel') }}
cross join {{ entry_rule_asked('asked.asked_class') }}
