-- A product class's scheme and path priority: a group's own row if it has one, or else the class's default.
{{ config(meta={'parameters': 'product_class, valid_on, group_id := null, known_at := null', 'returns': 'value'}) }}

select
    arg_min(
        {
            'scheme': held.scheme,
            'path_priority': held.path_priority,
            'group_id': held.group_id,
            'release_id': held.release_id
        },
        held.group_id = 'ALL'
    )
from {{ asked(class='lower(product_class)', group='upper(group_id)') }}
inner join {{ local_ref('allocation_schemes_history') }} as held
    on asked.asked_class = held.product_class and {{ in_force('held') }}
where held.group_id in (asked.asked_group, 'ALL')
