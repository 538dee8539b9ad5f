-- One row per field and day on which it changes, after one day and up to another.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null', 'returns': 'table'}) }}

with versions as (
    select
        held.*,
        asked.asked_first
    from {{ asked('to_day', first=macro_ref('frankfurt_day') ~ '(from_day)') }}
    inner join {{ table_ref('rule_versions') }} as held
        on
            asked.asked_first < coalesce(held.valid_to, 'infinity')
            and asked.asked_day >= held.valid_from
            and {{ is_known('held') }}
    -- A version that lasts the whole time is no step, nor the start of one.
    where held.valid_from > asked.asked_first or held.valid_to <= asked.asked_day
),

steps as (
    {{ field_steps('versions') }}
)

select steps.* from steps
where steps.valid_from > (select min(versions.asked_first) from versions)
order by steps.valid_from, steps.rule_table, steps.key, steps.field
