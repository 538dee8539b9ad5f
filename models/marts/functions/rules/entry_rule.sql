-- The row of entry_intervals that governs a class, for a group or product and a channel, or none.
-- noqa: disable=LT02
{{ config(meta={
    'parameters': "of_class, of_member, valid_on, on_channel := 'tes', known_at := null", 'returns': 'table'
}) }}

with candidates as (
    select
        held.* replace (
            {% for column in declared('entry_intervals').value_columns %}
                case when not list_contains(doubted.fields, '{{ column }}') then held.{{ column }} end
                    as {{ column }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        asked.asked_channel,
        -- A member's own row comes before its class's. `futures` speaks for every class of futures.
        case
            when held.product_class != asked.asked_class then 3
            when held.applies_to = 'ALL' then 2
            else 1
        end as distance
    from {{ asked(class='lower(of_class)', member='upper(of_member)', channel='lower(on_channel)') }}
    inner join {{ table_ref('entry_intervals_history') }} as held on {{ in_force('held') }}
    cross join (
        select coalesce(list(doubt.field), []) as fields
        from {{ table_ref('doubts_history') }} as doubt
        where
            doubt.rule_table = 'entry_intervals'
            and doubt.key = {{ key_text('held', 'entry_intervals') }}
            and {{ in_force('doubt') }}
    ) as doubted
    where
        held.applies_to in (asked.asked_member, 'ALL')
        and (held.product_class = asked.asked_class or ends_with(asked.asked_class, '_' || held.product_class))
),

nearest as (
    select * from candidates
    qualify row_number() over (partition by channel order by distance, applies_to = 'ALL', product_class) = 1
)

select
    {% for column in declared('entry_intervals').columns[3:] %}
        governing.{{ column }},
    {% endfor %}
    governing.release_id,
    chosen.release_id as channel_release_id
from nearest as chosen
inner join nearest as governing
    on governing.channel = case when chosen.method = 'as_tes' then 'tes' else chosen.channel end
where chosen.channel = chosen.asked_channel
