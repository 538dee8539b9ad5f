-- A product class's scheme and path priority: a group's own row if it has one, or else the class's default.
{{ config(meta={'parameters': 'product_class, valid_on, group_id := null, known_at := null', 'returns': 'value'}) }}

{% set key = key_text('held', 'allocation_schemes') %}

select
    arg_min(
        {
            {% for field in ['scheme', 'path_priority'] %}
                '{{ field }}': case
                    when not {{ is_contested('allocation_schemes', key, [field]) }} then held.{{ field }}
                end,
            {% endfor %}
            'group_id': held.group_id,
            'release_id': held.release_id
        },
        held.group_id = 'ALL'
    )
from {{ asked(class='lower(product_class)', group='upper(group_id)') }}
inner join {{ table_ref('allocation_schemes_history') }} as held
    on asked.asked_class = held.product_class and {{ in_force('held') }}
where
    held.group_id in (asked.asked_group, 'ALL')
    -- The default for stock options says nothing of a group that no document shows to have any.
    and (
        asked.asked_class != 'stock_options'
        or coalesce(asked.asked_group, 'ALL') = 'ALL'
        or {{ macro_ref('has_stock_options') }}(asked.asked_group, asked.asked_instant)
    )
