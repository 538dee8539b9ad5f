-- One row per set of facts and rule that product_specs speaks of.
{{ config(materialized='plain_view') }}

select * from {{ this_batch(ref('int_product_cells')) }}
where origin = 'specs'
window same_set as (partition by set_id)
qualify case rule
    when 'tick_below' then bool_or(value is not null and rule similar to 'threshold.*|tick_above.*') over same_set
    -- An auction goes with its close, so it ends when the close changes without it.
    when 'closing_auction_until' then said_on >= max(unchanged_since) filter (rule = 'continuous_until') over same_set
    else true
end
