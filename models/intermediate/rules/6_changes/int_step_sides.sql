-- One row per step and period of knowledge, with what gave the rule and its family on the day before and on the day.
{{ by_product() }}

with in_periods as materialized (
    select steps.* exclude (known_from, known_to), days.* exclude (product_id, day), rules.family, rules.is_label
    from {{ this_batch(ref('int_steps')) }} as steps
    inner join {{ this_batch(ref('int_step_days')) }} as days
        on steps.product_id = days.product_id and steps.day = days.day and {{ known_during('steps', 'days') }}
    inner join {{ ref('int_rules') }} as rules on steps.rule = rules.rule
),

-- Most steps come with a listing, a delisting or a first pull. They are no changes, so they need go no further.
steps as materialized (
    select in_periods.* from in_periods
    anti join in_periods as listing
        on
            in_periods.product_id = listing.product_id and in_periods.day = listing.day
            and in_periods.known_from = listing.known_from and in_periods.rule != 'is_listed'
            and listing.rule = 'is_listed' and 'false' in (listing.old_value, listing.new_value)
    where
        in_periods.rule = 'is_listed' or in_periods.old_set_id is not null
        or (in_periods.product_id, in_periods.day) in (
            select (said.product_id, said.day) from {{ this_batch(ref('int_step_statements')) }} as said
            union
            select (gaps.product_id, gaps.day) from {{ this_batch(ref('int_step_gaps')) }} as gaps
        )
),

wanted as (
    select unnest([old_set_id, new_set_id]) as wanted_id, family as wanted_family from steps
),

families as materialized (
    select
        set_id, family, list(rule order by evidence_on desc, rule asc) as rules_in_order,
        list(struct_pack(rule, value, source, key, release_id, evidence_on) order by evidence_on desc, rule asc)
            as rulings
    from {{ this_batch(ref('int_rulings')) }}
    semi join wanted on set_id = wanted_id and family = wanted_family
    where is_public
    group by set_id, family
)

select
    steps.*,
    -- The rule's own ruling, or else the latest word in its family.
    before.rulings[coalesce(list_position(before.rules_in_order, steps.rule), 1)] as old,
    after.rulings[coalesce(list_position(after.rules_in_order, steps.rule), 1)] as new,
    not list_has_all(before.rules_in_order, after.rules_in_order) as has_family_gained
from steps
left join families as before on steps.old_set_id = before.set_id and steps.family = before.family
left join families as after on steps.new_set_id = after.set_id and steps.family = after.family
