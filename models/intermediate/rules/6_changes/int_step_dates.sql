-- One row per step and period of knowledge, with what made it and the days between which it fell.
{{ by_product() }}

with steps as materialized (
    select *, row_number() over () as step_id, coalesce(new.source, old.source) as source
    from {{ this_batch(ref('int_step_sides')) }}
),

-- A rule also steps when its old source ends, or when the product changes its group.
statements as (
    select
        steps.step_id, said.*,
        coalesce(said.rule_table = steps.new.source and said.key = steps.new.key, false) as is_own
    from steps
    inner join {{ this_batch(ref('int_step_statements')) }} as said
        on steps.product_id = said.product_id and steps.day = said.day and {{ known_during('said', 'steps') }}
    where said.key in (steps.product_id, steps.old.key, steps.new.key)
    qualify row_number() over (
        partition by steps.step_id
        order by is_own desc, said.rule_table is not distinct from steps.old.source desc, said.precedence desc
    ) = 1
),

pulls as materialized (
    {{ pulls_around('steps') }}
),

gaps as (
    select steps.step_id, max(gaps.ended_on) as ended_on, arg_max(gaps.value, gaps.ended_on) as earlier_value
    from steps
    inner join {{ this_batch(ref('int_step_gaps')) }} as gaps
        on
            steps.product_id = gaps.product_id and steps.rule = gaps.rule and steps.day = gaps.day
            and {{ known_during('gaps', 'steps') }}
    group by steps.step_id
)

select
    steps.* exclude (step_id),
    gaps.earlier_value,
    coalesce(pull.release_id is null and statements.is_start_known, false) as is_dated,
    coalesce(statements.is_own and steps.new.evidence_on = steps.day, false) as is_stated,
    statements.kind,
    last_pull.valid_from as last_pulled_on,
    coalesce(pull.release_id, if(steps.new_value is null, statements.release_id, null), steps.new.release_id)
        as release_id,
    case
        when is_dated then steps.day
        -- T7's evidence is its last pull, unless that was of the other season.
        else coalesce(nullif(steps.old.evidence_on, 'infinity') + 1, last_pull.valid_from + 1, gaps.ended_on, steps.day)
    end as earliest_on,
    case when pull.release_id is null and statements.step_id is not null then statements.certain_from else steps.day end
        as latest_on
from steps
left join statements on steps.step_id = statements.step_id
left join gaps on steps.step_id = gaps.step_id
left join pulls as pull
    on
        steps.day = pull.day and steps.source = pull.rule_table and steps.day = pull.valid_from
        and {{ known_during('pull', 'steps') }}
left join pulls as last_pull
    on
        steps.day = last_pull.day and coalesce(steps.old.source, steps.source) = last_pull.rule_table
        and steps.day > last_pull.valid_from and {{ known_during('last_pull', 'steps') }}
