-- The order book's tick for a product at a price.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'product_id, price, valid_on, known_at := null', 'returns': 'expression'}) }}

{% set price = 'coalesce(try_cast(price as decimal(18, 9)), (sign(price::double) * 999999999)::decimal(18, 9))' %}

select
    {% call let(
        'asked', price=price, day=macro_ref('frankfurt_day') ~ '(valid_on)', instant=known_instant('known_at'),
        lists=looked_up('ticks')
    ) %}
        {{ held_items('asked.lists.ticks', holds_price('item', 'asked.price')) }}[1]['tick_size']
    {% endcall %}
