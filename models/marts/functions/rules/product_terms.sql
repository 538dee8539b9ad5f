-- One row with the main rules of a product on a day, which are null where it is not on record.
{{ config(meta={'parameters': 'of_product, valid_on, known_at := null', 'returns': 'table'}) }}

select {{ terms_of('terms') }}
from {{ asked(product='upper(of_product)') }}
left join {{ table_ref('product_rules_history') }} as terms
    on asked.asked_product = terms.product_id and {{ in_force('terms') }}
