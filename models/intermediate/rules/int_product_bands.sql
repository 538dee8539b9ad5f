-- int_product_rulings, with an ID for each product's ticks and block sizes. Products with the same bands share one.
{{ config(materialized='plain_view') }}

select
    *,  -- noqa: AM04
    case
        when coalesce(t7_set_id, base_tick['source'], annex_book_tick['source']) is not null
            then (hash(
                t7_set_id, base_tick, annex_book_tick, annex_tes_tick, annex_enlight_tick, t7_book_tick is null,
                has_annex_thresholds, {{ threshold_columns() | join(', ') }}
            ) >> 1)::bigint
    end as tick_bands_id,
    case
        when coalesce(t7_set_id, annex_tes['source'], annex_enlight['source']) is not null
            then (hash(t7_set_id, annex_tes, annex_enlight) >> 1)::bigint
    end as block_bands_id
from {{ ref('int_product_rulings') }}
