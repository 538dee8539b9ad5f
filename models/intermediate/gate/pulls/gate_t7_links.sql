-- One row per T7 table, product and oddity, as now known, with whether T7's list of products has the product.
with products as (
    select
        key as product_id,
        -- Eurex dates its tables days apart, so only a product that is gone for good counts as gone.
        max(valid_to) as listed_until
    from {{ ref('int_versions') }}
    where rule_table = 't7_products' and known_to = 'infinity' and not is_absent
    group by key
),

versions as (
    {% for table_name in pulled_tables() if 'oddity' in declared(table_name).columns %}
        select
            rule_table,
            product_id,
            oddity,
            release_id,
            valid_from,
            -- A day that has passed stays on record, and says nothing of the product since.
            least(valid_to, {{ declared(table_name).lapses_on or 'null::date' }} + 1) as valid_to
        from ({{ current_versions(table_name) }})
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

spans as (
    select
        rule_table,
        product_id,
        oddity,
        arg_min(release_id, (valid_from, release_id)) as release_id,
        min(valid_from) as first_day,
        greatest(max(valid_to), min(valid_from) + 1) as valid_to
    from versions
    group by rule_table, product_id, oddity
)

select
    spans.rule_table,
    spans.product_id,
    spans.oddity,
    spans.release_id,
    products.product_id is not null and (spans.valid_to < 'infinity' or products.listed_until = 'infinity')
        as is_product_known,
    if(is_product_known, spans.first_day, greatest(spans.first_day, products.listed_until)) as valid_from,
    spans.valid_to
from spans
left join products on spans.product_id = products.product_id
