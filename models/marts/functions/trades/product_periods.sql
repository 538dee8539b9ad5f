-- One row per product and stretch of days in which its terms stand still: product_terms, asked once for each.
-- It has every column of product_terms.
-- noqa: disable=AM04
-- The linter cannot indent a call block.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'known_at := null', 'returns': 'table'}) }}

with versions as (
    {% call(source) union_in_pairs([
        ('products_history', 'product_id', 'group_id'),
        ('premium_thresholds_history', 'product_id', 'group_id'),
        ('absences_history', 'key', 'null'),
        ('trading_hours_history', 'null', 'group_id'),
    ]) %}
        {% set model, product_id, group_id = source %}
        select
            {{ product_id }} as product_id,
            {{ group_id }} as group_id,
            held.valid_from,
            coalesce(held.valid_to, 'infinity') as valid_to,
            held.certain_from
        from {{ asked(none) }}
        inner join {{ local_ref(model) }} as held on {{ is_known('held') }}
    {% endcall %}
),

boundaries as (
    select
        product_id,
        unnest([valid_from, valid_to, coalesce(certain_from, valid_from)]) as boundary
    from versions
    where product_id is not null
    union all
    select
        product.product_id,
        unnest([hours.valid_from, hours.valid_to, coalesce(hours.certain_from, hours.valid_from)]) as boundary
    from versions as product
    inner join versions as hours on product.group_id = hours.group_id and {{ periods_overlap('product', 'hours') }}
    where product.product_id is not null and hours.product_id is null
),

periods as (
    {{ periods_between('boundaries', 'product_id') }}
)

select
    periods.product_id,
    periods.valid_from,
    periods.valid_to,
    -- In the type of a trade's price, which keeps DuckDB from widening both sides for every trade.
    terms.* replace (
        {% for column in ['base_tick', 'tick_below', 'threshold', 'tick_above', 'threshold_2', 'tick_above_2'] %}
            terms.{{ column }}::decimal(18, 9) as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    ),
    -- What a trade in this period relies on. Thresholds bind the order book only.
    {{ release_list(['terms.listing_release_id', 'terms.threshold_release_id', 'terms.hours_release_id']) }}
        as book_releases,
    {{ release_list(['terms.listing_release_id', 'terms.hours_release_id']) }} as off_book_releases
from periods
cross join {{ asked(none) }}
cross join {{ local_ref('product_terms') }}(periods.product_id, periods.valid_from, asked.asked_instant) as terms
