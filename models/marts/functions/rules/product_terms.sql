-- One row with the main rules of a product on a day, which are null where it is not on record.
-- The hours are those of that day's season.
{{ config(meta={'parameters': 'of_product, valid_on, known_at := null', 'returns': 'table'}) }}

with cut as (
    select
        terms.*,
        {{ season_of('asked.asked_day') }} as season
    from {{ asked(product='upper(of_product)') }}
    left join {{ table_ref('product_rules_history') }} as terms
        on asked.asked_product = terms.product_id and {{ in_force('terms') }}
),

terms as (
    select * replace ({{ in_season('season') }}) from cut
)

select
    {{ terms_of('terms') }},
    terms.contract_size
from terms
