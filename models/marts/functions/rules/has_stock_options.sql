-- Whether any document on record shows that a group has, or had, stock options.
-- The linter cannot indent a call block.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'group_id, known_at := null', 'returns': 'value'}) }}

select count(*) > 0
from {{ asked(none, group='upper(group_id)') }}
inner join (  -- noqa: ST05
    {% call(source) union_in_pairs([
        ('stock_options', 'true'),
        ('premium_thresholds', 'true'),
        ('strike_groups', 'true'),
        ('allocation_schemes', "shown.product_class = 'stock_options'"),
        ('trading_hours', 'shown.exercise_until is not null'),
    ]) %}
        select
            shown.group_id,
            shown.known_from,
            shown.known_to
        from {{ table_ref(source[0] ~ '_history') }} as shown
        where {{ source[1] }}
    {% endcall %}
) as held on asked.asked_group = held.group_id and {{ is_known('held') }}
