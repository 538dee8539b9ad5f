-- One row per product, rule and rectangle in which one cell is its source. Standing is worked out from these when it is
-- asked for: stored, it would take a row for each product and pull.
{{ config(materialized='macro_table', meta={'is_hidden': true}) }}
{{ after_gate() }}
{{ by_product() }}

with rulings as (
    select
        set_id,
        product_id,
        rule,
        family,
        source,
        key,
        field,
        seen_on,
        -- A settled stretch is a run of its own, since the word after it does not bear it out.
        is_settled
    from {{ this_batch(ref('int_rulings')) }}
    where not is_repeat and (is_public or rule in ('base_tick', 'enlight_tick'))
)

select * exclude (key_id) from ({{ in_time('rulings') }})
