-- The allocation scheme of a group of stock options.
{{ config(meta={'parameters': 'group_id, valid_on, known_at := null', 'returns': 'value'}) }}

select
    {{ macro_ref('allocation') }}('stock_options', asked.asked_day, asked.asked_group, asked.asked_instant)['scheme']
from {{ asked(group='upper(group_id)') }}
where asked.asked_group is not null
