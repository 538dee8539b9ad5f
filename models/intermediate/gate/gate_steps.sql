-- One row per step at which one table's document shows another value than the last one's, as now known. gate_reprints
-- has those within a table.
with steps as (
    select * from {{ ref('int_rule_steps') }}
    where known_to = 'infinity' and is_differing and source != old_source
)

select
    steps.product_id,
    steps.rule,
    steps.source as rule_table,
    steps.release_id,
    steps.old_release_id as held_release_id,
    {% for name, value in [('held_value', 'steps.old_value'), ('shown_value', 'steps.value')] %}
        {{ value_text('rules', value) }} as {{ name }},
    {% endfor %}
    steps.is_dated,
    -- The amendment that we lack fell somewhere in this period.
    steps.old_stated_on as valid_from,
    steps.valid_from as valid_to
from steps
inner join {{ ref('int_rules') }} as rules on steps.rule = rules.rule
where
    steps.value is not null and steps.old_value is not null and not rules.is_label and not rules.is_internal
    and not {{ is_pulled('steps.source') }} and not {{ is_pulled('steps.old_source') }}
