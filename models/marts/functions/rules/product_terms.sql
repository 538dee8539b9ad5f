-- One row with all that the rules need of a product on a day, or none if it is in two annexes at once.
{{ config(meta={'parameters': 'of_product, valid_on, known_at := null', 'returns': 'table'}) }}
{% set trading_group %}
    case when product.has_trading_group is not false then coalesce(product.group_id, thresholds.group_id) end
{% endset %}

with struck as (
    select
        *,
        rule_table != 'premium_thresholds' as is_product
    from {{ local_ref('absences_history') }}
    where rule_table in ({{ sql_list(product_tables() + ['premium_thresholds']) }})
),

absences as (
    select
        max(held.valid_from) filter (where held.is_product) as delisted_on,
        arg_max(held.release_id, held.valid_from) filter (where held.is_product) as delisting_release_id,
        bool_and({{ is_date_certain('held') }}) filter (where held.is_product) as is_delisting_certain,
        bool_and({{ is_date_certain('held') }}) filter (where not held.is_product) as is_threshold_end_certain
    from {{ asked(product='upper(of_product)') }}
    inner join struck as held on asked.asked_product = held.key and {{ in_force('held') }}
)

select
    product.product_type,
    {{ trading_group }} as trading_group_id,
    -- A threshold row shows that an option exists, even where its own row is not on record.
    case
        when coalesce(product.product_id, thresholds.product_id) is not null then true
        when absences.delisted_on is not null then false
    end as is_listed,
    coalesce(product.release_id, thresholds.release_id, absences.delisting_release_id) as listing_release_id,
    case
        when product.product_id is not null then {{ is_date_certain('product') }}
        when thresholds.product_id is not null then {{ is_date_certain('thresholds') }}
        else absences.is_delisting_certain
    end as is_listing_certain,
    absences.delisted_on,
    case when product.product_id is null then thresholds.tick_below else product.tick_size end as base_tick,
    thresholds.product_id is not null as has_thresholds,
    thresholds.tick_below,
    thresholds.threshold,
    thresholds.tick_above,
    thresholds.threshold_2,
    thresholds.tick_above_2,
    thresholds.release_id as threshold_release_id,
    case
        when thresholds.product_id is null then is_listing_certain and absences.is_threshold_end_certain is not false
        else {{ is_date_certain('thresholds') }}
    end as is_book_tick_certain,
    product.min_block_tes,
    product.min_block_tes_long,
    product.min_block_enlight,
    product.min_block_enlight_long,
    coalesce(product.rule_table in ({{ sql_list(product_tables('has_max_term')) }}), true) as has_max_term,
    coalesce(product.max_term_months, 12 * product.max_term_years::bigint) as max_term_months,
    {% for column in declared('trading_hours').value_columns %}
        group_hours.{{ column }},
    {% endfor %}
    group_hours.release_id as hours_release_id,
    is_listing_certain and (group_hours.group_id is null or {{ is_date_certain('group_hours') }}) as is_hours_certain
from {{ asked(product='upper(of_product)') }}
cross join absences
left join {{ local_ref('products_history') }} as product
    on asked.asked_product = product.product_id and {{ in_force('product') }}
-- A threshold row counts for an option, or by itself, but does not outlive a delisting.
left join {{ local_ref('premium_thresholds_history') }} as thresholds
    on
        case
            when coalesce(product.rule_table = 'stock_options', absences.delisted_on is null) then asked.asked_product
        end
        = thresholds.product_id
        and {{ in_force('thresholds') }}
left join {{ local_ref('trading_hours_history') }} as group_hours
    on {{ trading_group }} = group_hours.group_id and {{ in_force('group_hours') }}
qualify count(*) over () = 1
