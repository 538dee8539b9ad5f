-- The allocation scheme of a group of stock options.
{{ config(meta={'parameters': 'group_id, valid_on, known_at := null', 'returns': 'value'}) }}

select
    {{ local_ref('allocation') }}('stock_options', asked.asked_day, asked.asked_group, asked.asked_instant)['scheme']
from {{ asked(group='upper(group_id)') }}
-- The default for stock options says nothing of a group that we know only from other annexes.
where asked.asked_group is not null and (
    select bool_or(product.rule_table = 'stock_options')
    from {{ local_ref('products_history') }} as product
    where product.group_id = asked.asked_group and {{ is_known('product') }}
) is not false
