-- What one step of the order book's tick is worth on one contract, in the product's currency.
{{ config(meta={'parameters': 'product_id, price, valid_on, known_at := null', 'returns': 'expression'}) }}

select
    {{ macro_ref('tick_size') }}(product_id, price, valid_on, known_at)::decimal(38, 6) * (
        select held.value::decimal(18, 6)
        from {{ asked(product='upper(product_id)') }}
        inner join {{ table_ref('rule_values_history') }} as held on asked.asked_product = held.product_id
        where held.rule = 'point_value' and not held.is_contested and {{ in_force('held') }}
    )
