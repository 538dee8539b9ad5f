-- One row per field that differs between two states, each a day as known at a time. A change that a document prints
-- between the two days is here even if the first state lacks the row, or a later change undid it.
{{ config(meta={'parameters': 'from_day, from_known_at, to_day, known_at := null', 'returns': 'table'}) }}

with question as (
    select * from {{ asked('to_day', first=macro_ref('frankfurt_day') ~ '(from_day)') }}
),

old_state as (
    select * from {{ macro_ref('rules_as_of') }}(from_day, from_known_at)
),

new_state as (
    select * from {{ macro_ref('rules_as_of') }}(to_day, known_at)
),

pairs as materialized (
    select
        old_state.cells as old_cells,
        new_state.cells as new_cells,
        new_state.is_absent,
        coalesce(new_state.rule_table, old_state.rule_table) as rule_table,
        coalesce(new_state.key, old_state.key) as key,
        coalesce(new_state.release_id, old_state.release_id) as release_id
    from old_state
    full join new_state on old_state.rule_table = new_state.rule_table and old_state.key = new_state.key
    where
        old_state.cells is distinct from new_state.cells
        or new_state.valid_from > (select question.asked_first from question)
),

-- Every version that leads up to the new state.
lineage as (
    select held.*
    from question as asked
    inner join {{ table_ref('rule_versions') }} as held on asked.asked_day >= held.valid_from and {{ is_known('held') }}
    semi join pairs on held.rule_table = pairs.rule_table and held.key = pairs.key
),

steps as materialized (
    select
        stepped.*,
        stepped.valid_from > question.asked_first as is_between,
        question.asked_first > question.asked_day as is_reversed,
        stepped.change != 'first_seen' and stepped.revealed_by is null as is_printed
    from ({{ field_steps('lineage') }}) as stepped
    cross join question
),

beginnings as (
    select
        rule_table,
        key,
        arg_max(change, valid_from) as change
    from steps
    where change in ('listed', 'first_seen')
    group by rule_table, key
),

trails as (
    select
        rule_table,
        key,
        field,
        arg_max_null(case when is_reversed then coalesce(release_id, revealed_by) else release_id end, valid_from)
            as release_id,
        arg_max_null(case when not is_reversed then revealed_by end, valid_from) as revealed_by,
        bool_or(is_between and is_printed) as has_printed_step,
        -- A row that we first see between the days was there already, so its first values are the old ones.
        arg_min_null(
            case when change = 'first_seen' then new_value else old_value end,
            case when is_between then valid_from end
        )
            as first_value
    from steps
    group by rule_table, key, field
),

fields as materialized (
    select
        trails.revealed_by,
        named.rule_table,
        named.key,
        named.field,
        pairs.is_absent,
        pairs.old_cells,
        pairs.new_cells,
        pairs.old_cells[named.field] as held_value,
        pairs.new_cells[named.field] as new_value,
        coalesce(trails.has_printed_step, false)
        and (pairs.old_cells is null or held_value is not distinct from trails.first_value) as is_printed,
        case when is_printed then trails.first_value else held_value end as old_value,
        case when trails.revealed_by is null then coalesce(trails.release_id, pairs.release_id) end as release_id
    from pairs  -- noqa: AL04
    inner join (  -- noqa: ST05
        select
            rule_table,
            key,
            unnest(map_keys(old_cells)) as field
        from pairs
        union
        select
            rule_table,
            key,
            field
        from trails
    ) as named on pairs.rule_table = named.rule_table and pairs.key = named.key
    left join trails  -- noqa: AL04
        on named.rule_table = trails.rule_table and named.key = trails.key and named.field = trails.field
),

differences as (
    select
        fields.rule_table,
        fields.key,
        {{ change_kind(
            'fields.is_absent', "beginnings.change = 'listed'",
            had_row='fields.old_cells is not null or fields.old_value is not null',
            has_row='fields.new_cells is not null',
        ) }} as kind,
        fields.field,
        fields.old_value,
        fields.new_value,
        case when kind = 'first_seen' then coalesce(fields.release_id, fields.revealed_by) else fields.release_id end
            as cited,
        case when cited is null then fields.revealed_by end as revealed_by,
        null::date as valid_from
    from fields
    left join beginnings on fields.rule_table = beginnings.rule_table and fields.key = beginnings.key
    where fields.old_value is distinct from fields.new_value
),

undone as (
    select
        steps.rule_table,
        steps.key,
        steps.change as kind,
        steps.field,
        steps.old_value,
        steps.new_value,
        steps.release_id as cited,
        steps.revealed_by,
        steps.valid_from
    from steps
    inner join fields on steps.rule_table = fields.rule_table and steps.key = fields.key and steps.field = fields.field
    where steps.is_between and fields.is_printed and fields.old_value is not distinct from fields.new_value
)

select
    rule_table,
    key,
    kind as change,
    field,
    old_value,
    new_value,
    cited as release_id,
    revealed_by
from (
    select * from differences
    union all
    select * from undone
) as changed
order by rule_table, key, field, valid_from
