-- One row per step that changes what rule_values shows, rule that it changes there, and period of knowledge.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}

with steps as materialized (
    select steps.*, rules.partner, rules.kind, rules.instrument, rules.season, rules.is_label
    from {{ ref('int_rule_steps') }} as steps
    inner join {{ ref('int_all_rules') }} as rules on steps.rule = rules.rule
    where
        steps.is_differing and not rules.is_internal
        -- The last expiry rolls forward all the time.
        and steps.rule != 'last_expiry'
        -- Each source has its own words for a label, and a first label tells of no change. A former ID does.
        and (
            not rules.is_label or steps.rule = 'formerly'
            or (steps.old_value is not null and {{ origin_of('steps.source') }} = {{ origin_of('steps.old_source') }})
        )
),

-- A first value may be older than our record. It is a change if a document dates it, or if the pull before lacked the
-- product or the band. A printed row names its group whatever it amends, so only a fact dates a first group.
changes as materialized (
    select * from steps
    where
        old_value is not null
        or (is_dated and (rule != 'group_id' or source = 'product_facts'))
        or ({{ is_pulled('source') }} and old_source = source)
    union all
    select steps.* replace (pulls.previous_on + 1 as earliest_on, {{ shared_period('steps', 'pulls', 'known') }})
    from steps
    inner join {{ ref('int_pull_successions') }} as pulls
        on
            steps.source = pulls.rule_table and steps.valid_from = pulls.held_on and pulls.previous_on is not null
            and {{ periods_overlap('steps', 'pulls', 'known') }}
    where
        steps.old_value is null and not steps.is_dated and steps.old_source is distinct from steps.source
        and steps.was_set_aside is not true
        and (steps.source in ('t7_tick_rules', 't7_block_sizes') or (steps.rule = 'is_listed' and steps.value = 'true'))
),

partners as (
    select * from {{ ref('int_rule_periods') }}
    where rule in (select changes.partner from changes)
),

paired as (
    select
        changes.* replace (
            greatest(changes.known_from, before.known_from, after.known_from) as known_from,
            least(changes.known_to, before.known_to, after.known_to) as known_to
        ),
        before.value as old_partner,
        after.value as new_partner
    from changes
    left join partners as before
        on
            changes.product_id = before.product_id and changes.partner = before.rule
            and {{ holds_on('before', 'changes.valid_from - 1', 'changes') }}
    left join partners as after
        on
            changes.product_id = after.product_id and changes.partner = after.rule
            and {{ holds_on('after', 'changes.valid_from', 'changes') }}
            and {{ periods_overlap('before', 'after', 'known') }}
),

of_bands as (
    select
        *,
        {{ band_rules('paired', 'old_partner', '(old_value::' ~ bands_type() ~ ')') }} as old_rules,
        {{ band_rules('paired', 'new_partner', '(value::' ~ bands_type() ~ ')') }} as new_rules,
        unnest(list_distinct(map_keys(old_rules) || map_keys(new_rules))) as part
    from paired
    where kind is not null
),

shown as (
    select * from paired
    -- A start that changes for the whole year is one change.
    where
        kind is null
        and (season = 'summer' and (old_value, value) is not distinct from (old_partner, new_partner)) is not true
    union all by name
    select
        * exclude (old_rules, new_rules, part)
        replace (part as rule, old_rules[part] as old_value, new_rules[part] as value)
    from of_bands
    where old_rules[part] is distinct from new_rules[part]
)

select
    product_id,
    rule,
    old_value,
    value as new_value,
    valid_from,
    earliest_on,
    certain_from as latest_on,
    change_source as source,
    change_release_id as release_id,
    known_from,
    known_to
from shown
